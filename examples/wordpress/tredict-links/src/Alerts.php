<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Answer;

/** Tells the administrator of whatever could leave a bill running. */
final class Alerts
{
    public const MAILED = 'tredict_links_mailed';

    public static function register(): void
    {
        add_action('admin_notices', self::show(...));
    }

    /** At most once a day, for an administrator who does not log in. */
    public static function mailProblems(): void
    {
        if (!get_transient(self::MAILED) && ($problems = Report::problems()) > 0) {
            set_transient(self::MAILED, 1, DAY_IN_SECONDS);
            self::mail(self::problems($problems) . "\n" . LinksPage::url());
        }
    }

    public static function mail(string $text): void
    {
        error_log("Tredict: $text");
        wp_mail(get_option('admin_email'), 'Tredict: ' . wp_parse_url(home_url(), PHP_URL_HOST), $text);
    }

    public static function billed(int $athletes): string
    {
        /* translators: %s is a number. */
        $text = _n('Tredict may bill %s athlete.', 'Tredict may bill %s athletes.', $athletes, 'tredict-links');
        return sprintf($text, number_format_i18n($athletes));
    }

    public static function explain(string $problem): string
    {
        return match ($problem) {
            Answer::UNAUTHORIZED => __('Tredict refuses the client id or the secret.', 'tredict-links'),
            Answer::UNREACHABLE => __('This server cannot reach Tredict.', 'tredict-links'),
            Answer::RATE_LIMITED => __('Tredict has asked for a pause.', 'tredict-links'),
            Answer::REFUSED, Answer::BAD_REQUEST => __('Tredict has refused the request.', 'tredict-links'),
            'contradicted' => __('A refusal contradicts the event list. Is a firewall in the way?', 'tredict-links'),
            'other_partner' => __('This athlete was connected with another address or client id.', 'tredict-links'),
            'active_elsewhere' => __('This athlete was active already, and may be someone else.', 'tredict-links'),
            'role' => __('This member is billed, but may no longer connect.', 'tredict-links'),
            default => __('Tredict has given no clear answer.', 'tredict-links'),
        };
    }

    private static function show(): void
    {
        if (!current_user_can(Plugin::MANAGE)) {
            return;
        }
        $settings = [SettingsPage::url(), __('Settings', 'tredict-links')];
        $isOurPage = str_contains(get_current_screen()->id, 'tredict');
        if (!Settings::areComplete()) {
            self::notice('setup', __('The address or the credentials are missing.', 'tredict-links'), ...$settings);
        } elseif (SiteLock::isCopy()) {
            $copy = __('This site has a new address and may be a copy, so it sends Tredict nothing.', 'tredict-links');
            self::notice('copy', $copy, ...$settings);
        } elseif ($isOurPage && !Settings::roles() && !has_filter('tredict_may_connect')) {
            self::notice('roles', __('No role may connect yet.', 'tredict-links'), ...$settings);
        }
        $stalled = Cron::stalledFor();
        if ($seconds = $stalled ?: Cron::sleptFor()) {
            $text = $stalled
                /* translators: %s is a time span, such as "2 hours". */
                ? __('The background job has not run for %s.', 'tredict-links')
                /* translators: %s is a time span, such as "2 hours". */
                : __('The background job runs again, after a pause of %s.', 'tredict-links');
            $idle = sprintf($text, human_time_diff(time() - $seconds));
            $why = __('WP-Cron sleeps without visitors, and bills run on meanwhile.', 'tredict-links');
            $remedy = __('A real cron job should call this address every minute:', 'tredict-links');
            self::notice('stalled', "$idle $why $remedy", site_url('wp-cron.php'), site_url('wp-cron.php'));
        }
        try {
            $problems = Report::problems();
            $text = $problems > 0 ? self::problems($problems) : null;
        } catch (\RuntimeException $failure) {
            $text = $failure->getMessage();
        }
        if ($text) {
            self::notice('problems', $text, LinksPage::url(), __('Athletes', 'tredict-links'));
        }
    }

    private static function problems(int $count): string
    {
        /* translators: %s is a number. */
        $text = _n('%s athlete needs attention.', '%s athletes need attention.', $count, 'tredict-links');
        return sprintf($text, number_format_i18n($count));
    }

    private static function notice(string $id, string $text, string $url, string $linkText): void
    {
        printf(
            '<div id="tredict-%s" class="notice notice-warning"><p><strong>Tredict:</strong> %s '
                . '<a href="%s">%s</a></p></div>',
            $id,
            esc_html($text),
            esc_url($url),
            esc_html($linkText),
        );
    }
}
