<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/** Runs the worker. */
final class Cron
{
    public const HOOK = 'tredict_work';
    public const LAST_RUN = 'tredict_links_last_run';
    public const SLEPT = 'tredict_links_slept';

    private const STALL = 15 * MINUTE_IN_SECONDS;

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

    /** For how many seconds the worker has stalled, or else 0. */
    public static function stalledFor(): int
    {
        $idle = time() - (int) get_option(self::LAST_RUN);
        return $idle > self::STALL ? $idle : 0;
    }

    /** The same for a stall that has just ended. An administrator who logs in wakes WP-Cron, and would miss it. */
    public static function sleptFor(): int
    {
        return (int) get_transient(self::SLEPT);
    }

    private static function run(): void
    {
        if ($idle = self::stalledFor()) {
            set_transient(self::SLEPT, $idle, self::STALL);
        }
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
