<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Link;

/** The shortcode [tredict]. */
final class MemberBox
{
    /** The query parameter that names a notice. */
    public const NOTICE = 'tredict_notice';

    public static function register(): void
    {
        add_action('init', static fn() => add_shortcode('tredict', self::render(...)));
    }

    /** @return array<string, string> */
    public static function notices(): array
    {
        return [
            'already_connected' => __('Please cancel the connected Tredict account first.', 'tredict-links'),
            'taken' => __('That Tredict account is connected to another member.', 'tredict-links'),
            'failed' => __('Tredict could not link the account. Please try again.', 'tredict-links'),
            'rejected' => __('That answer from Tredict is out of date, or was for another member.', 'tredict-links'),
            'not_allowed' => __('Tredict is not part of this membership.', 'tredict-links'),
        ];
    }

    private static function render(): string
    {
        // Tells the usual cache plugins that this page differs for each member.
        defined('DONOTCACHEPAGE') || define('DONOTCACHEPAGE', true);
        $userId = get_current_user_id();
        if (!$userId) {
            $login = self::link(wp_login_url(self::page()), __('Log in to connect to Tredict.', 'tredict-links'));
            return "<div class=\"tredict\"><p>$login</p></div>";
        }
        try {
            $html = self::forMember($userId, Plugin::links()->find((string) $userId));
        } catch (\RuntimeException $failure) {
            error_log($failure->getMessage());
            $html = '<p>' . esc_html__('That has failed. Please reload this page.', 'tredict-links') . '</p>';
        }
        return "<div class=\"tredict\">$html</div>";
    }

    private static function forMember(int $userId, ?Link $link): string
    {
        $notice = self::notices()[(string) filter_input(INPUT_GET, self::NOTICE)] ?? null;
        $html = $notice ? '<p class="tredict-notice" role="alert"><strong>' . esc_html($notice) . '</strong></p>' : '';
        $again = $link?->due ? ' ' . self::link(self::page(), __('Check again', 'tredict-links')) : '';
        $html .= '<p class="tredict-state">' . esc_html(self::state($link)) . "$again</p>";

        if ($link?->isWanted()) {
            $sure = '<p><label><input type="checkbox" name="sure" required> '
                . esc_html__('Yes, end the access to the training plans at Tredict', 'tredict-links') . '</label></p>';
            return $html . self::form('cancel', __('Cancel the connection', 'tredict-links'), $sure);
        }
        if (!Plugin::isReady()) {
            return $html . '<p>' . esc_html__('Tredict is not set up on this site yet.', 'tredict-links') . '</p>';
        }
        return $html . (Members::mayConnect($userId)
            ? self::form('connect', __('Connect to Tredict', 'tredict-links'))
            : '<p>' . esc_html(self::notices()['not_allowed']) . '</p>');
    }

    private static function state(?Link $link): string
    {
        return match ($link?->status) {
            Link::ACTIVATING => __('Tredict has not confirmed the connection yet.', 'tredict-links'),
            /* translators: %s is the athlete's id at Tredict. */
            Link::ACTIVE => sprintf(__('Connected as %s.', 'tredict-links'), $link->athlete),
            Link::REMOVING => __('Cancelled. Tredict has not confirmed that yet.', 'tredict-links'),
            Link::NEEDS_HANDSHAKE => $link->problem === 'active_elsewhere'
                ? __('That Tredict account was active already. Please contact us.', 'tredict-links')
                : __('That Tredict account could not be activated. Please connect again.', 'tredict-links'),
            default => __('Not connected.', 'tredict-links'),
        };
    }

    private static function form(string $route, string $button, string $fields = ''): string
    {
        return sprintf(
            '<form method="post" action="%s"><input type="hidden" name="nonce" value="%s">'
                . '<input type="hidden" name="page_url" value="%s">%s'
                . '<p style="margin-top: 1em"><button class="button wp-element-button">%s</button></p></form>',
            esc_url(Routes::url($route)),
            esc_attr(wp_create_nonce('tredict')),
            esc_url(self::page()),
            $fields,
            esc_html($button),
        );
    }

    private static function link(string $url, string $text): string
    {
        return sprintf('<a href="%s">%s</a>', esc_url($url), esc_html($text));
    }

    /** The address of this request, since a shop's account tab has no permalink of its own. */
    private static function page(): string
    {
        $origin = preg_replace('~(//[^/]+).*~', '$1', home_url());
        return $origin . remove_query_arg(self::NOTICE, wp_unslash($_SERVER['REQUEST_URI'] ?? '/'));
    }
}
