<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/** Runs the worker. */
final class Cron
{
    public const HOOK = 'tredict_work';
    public const LAST_RUN = 'tredict_links_last_run';

    /** @var array<int, int> */
    private static array $members = [];

    public static function register(): void
    {
        add_filter('cron_schedules', static fn(array $schedules): array => $schedules + [
            'tredict_minute' => ['interval' => MINUTE_IN_SECONDS, 'display' => 'Tredict (60 s)'],
        ]);
        // On each request, because WordPress can lose an event when two requests change the schedule at once.
        add_action('init', static function (): void {
            if (!wp_next_scheduled(self::HOOK)) {
                wp_schedule_event(time(), 'tredict_minute', self::HOOK);
            }
        });
        add_action(self::HOOK, self::run(...));
        add_action('shutdown', self::workForMembers(...), PHP_INT_MAX);
    }

    /** The next visitor, and so the next run of WP-Cron, may be days away. */
    public static function workAfterThisRequest(int $userId): void
    {
        self::$members[$userId] = $userId;
    }

    /** Null unless the worker has been idle for a quarter of an hour. */
    public static function stalledSince(): ?int
    {
        $last = (int) get_option(self::LAST_RUN);
        return $last < time() - 15 * MINUTE_IN_SECONDS ? $last : null;
    }

    private static function run(): void
    {
        Plugin::work();
        update_option(self::LAST_RUN, time(), false);
        Alerts::mailProblems();
    }

    private static function workForMembers(): void
    {
        $end = time() + 10;
        while (time() < $end && ($userId = array_pop(self::$members)) !== null) {
            Plugin::work($userId);
        }
    }
}
