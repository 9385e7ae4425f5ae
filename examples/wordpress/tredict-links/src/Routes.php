<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\TredictException;

/** The three addresses that a member's browser calls. Many sites keep members out of wp-admin, so none is there. */
final class Routes
{
    private const RETURN_TO = 'tredict_links_return_to';

    public static function register(): void
    {
        // Before WordPress parses the request, because that deletes $_GET['error'].
        add_action('wp_loaded', self::route(...));
    }

    /** It has no query, since Tredict does not say that it would keep one. */
    public static function url(string $route): string
    {
        global $wp_rewrite;
        return home_url(($wp_rewrite->using_mod_rewrite_permalinks() ? '' : '/index.php') . "/tredict/$route");
    }

    private static function route(): void
    {
        [$path, $query] = explode('?', wp_unslash($_SERVER['REQUEST_URI'] ?? ''), 2) + [1 => ''];
        $home = preg_quote(untrailingslashit((string) wp_parse_url(home_url(), PHP_URL_PATH)), '~');
        if (!preg_match("~^$home(?:/index\\.php)?/tredict/(connect|cancel|landing)/?$~", $path, $route)) {
            return;
        }
        nocache_headers();
        $userId = get_current_user_id();
        if (!$userId) {
            // The callback outlasts the login, since the athlete is linked at Tredict by now.
            self::go(wp_login_url($route[1] === 'landing' ? self::url('landing') . "?$query" : self::origin()));
        }
        if ($route[1] !== 'landing' && !wp_verify_nonce((string) filter_input(INPUT_POST, 'nonce'), 'tredict')) {
            self::stop(__('The page was out of date, so nothing changed. Please try again.', 'tredict-links'), 403);
        }
        try {
            match ($route[1]) {
                'connect' => self::connect($userId),
                'cancel' => self::cancel($userId),
                'landing' => self::land($userId, $query),
            };
        } catch (\RuntimeException $failure) {
            error_log($failure->getMessage());
            $text = $failure instanceof TredictException
                ? __('Tredict cannot be reached. Please try again in a minute.', 'tredict-links')
                : __('That has failed. Please reload this page.', 'tredict-links');
            self::stop($text, 503);
        }
    }

    private static function connect(int $userId): never
    {
        if (!Members::mayConnect($userId) || !Plugin::isReady()) {
            self::stop(MemberBox::notices()['not_allowed'], 403);
        }
        update_user_meta($userId, self::RETURN_TO, wp_slash(self::origin()));
        wp_redirect(Plugin::links()->begin((string) $userId), 303);
        exit;
    }

    /** Whoever has an athlete may cancel, also after they have lost the right to connect. */
    private static function cancel(int $userId): never
    {
        Plugin::links()->cancel((string) $userId);
        Plugin::work($userId);
        self::go(self::origin());
    }

    private static function land(int $userId, string $query): never
    {
        parse_str($query, $callback);
        $outcome = Members::mayConnect($userId)
            ? Plugin::links()->complete((string) $userId, $callback)
            : 'not_allowed';
        $page = (string) get_user_meta($userId, self::RETURN_TO, true);
        if ($outcome === 'accepted') {
            Plugin::work($userId);
            self::go($page ?: home_url('/'));
        }
        if ($page === '') {
            self::stop(MemberBox::notices()[$outcome], 403);
        }
        self::go(add_query_arg(MemberBox::NOTICE, $outcome, $page));
    }

    /** The page with the shortcode, which its forms name. */
    private static function origin(): string
    {
        return wp_validate_redirect((string) filter_input(INPUT_POST, 'page_url'), '') ?: home_url('/');
    }

    private static function go(string $url): never
    {
        wp_safe_redirect($url, 303);
        exit;
    }

    private static function stop(string $text, int $status): never
    {
        wp_die(esc_html($text), 'Tredict', [
            'response' => $status,
            'link_url' => esc_url(self::origin()),
            'link_text' => esc_html__('Back', 'tredict-links'),
        ]);
        exit;
    }

    public static function forgetPages(): void
    {
        delete_metadata('user', 0, self::RETURN_TO, '', true);
    }
}
