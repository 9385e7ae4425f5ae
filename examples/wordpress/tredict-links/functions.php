<?php

// What other plugins call. Each throws a RuntimeException if the database fails, and is safe to repeat.

declare(strict_types=1);

use TredictKit\WordPress\Members;
use TredictKit\WordPress\Plugin;

/** Has the member's athlete removed at Tredict, which ends their bill. */
function tredict_end_membership(int $userId): void
{
    Members::end($userId);
}

/** One of activating, active, removing, removed and needs_handshake, or null for a member without a link. */
function tredict_status(int $userId): ?string
{
    return Plugin::links()->find((string) $userId)?->status;
}

/**
 * Takes over an athlete whom you connected before you used the plugin.
 *
 * @return 'accepted'|'already_connected'|'taken'
 */
function tredict_adopt(int $userId, string $athleteId): string
{
    return Members::adopt($userId, $athleteId);
}
