<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Link;

/** Who may connect, and what ends a membership. */
final class Members
{
    public static function register(): void
    {
        // Before, so that a member stays if this fails. Afterwards too, for a callback that came in between.
        add_action('delete_user', self::end(...));
        add_action('deleted_user', self::end(...));
        add_action('remove_user_role', self::lostRole(...), 10, 2);
    }

    public static function mayConnect(int $userId): bool
    {
        $user = get_userdata($userId);
        if (!$user) {
            return false;
        }
        $allowed = $user->has_cap('tredict_connect') || array_intersect($user->roles, Settings::roles());
        return (bool) apply_filters('tredict_may_connect', $allowed, $userId);
    }

    public static function end(int|string $userId): void
    {
        Plugin::links()->cancel((string) (int) $userId);
        Cron::workAfterThisRequest((int) $userId);
    }

    public static function adopt(int $userId, string $athlete): string
    {
        if (!get_userdata($userId)) {
            throw new \InvalidArgumentException("There is no user with the id $userId.");
        }
        return Plugin::links()->adopt((string) $userId, $athlete);
    }

    public static function endAll(): void
    {
        array_map(self::endLink(...), Plugin::store()->where('holder IS NOT NULL'));
    }

    /** For members who were deleted while the plugin was not active. */
    public static function endDeleted(): void
    {
        global $wpdb;
        $store = Plugin::store();
        $gone = "NOT EXISTS (SELECT 1 FROM $wpdb->users WHERE ID = CAST($store->links.holder AS UNSIGNED))";
        array_map(self::endLink(...), $store->where("holder IS NOT NULL AND $gone"));
    }

    private static function endLink(Link $link): void
    {
        self::end($link->customer);
    }

    private static function lostRole(int|string $userId, string $role): void
    {
        if (!in_array($role, Settings::roles(), true)) {
            return;
        }
        // Only at the end of the request, because plugins often take one role away before they give the next.
        add_action('shutdown', static function () use ($userId): void {
            if (!self::mayConnect((int) $userId)) {
                self::end($userId);
            }
        });
    }
}
