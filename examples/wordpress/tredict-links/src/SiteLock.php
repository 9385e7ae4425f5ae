<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/**
 * Ties each partner account to the address at which the site first used it. A staging copy has the real
 * links and credentials, and must not remove paying athletes when someone deletes members there.
 */
final class SiteLock
{
    public const OPTION = 'tredict_links_sites';

    public static function isCopy(): bool
    {
        $first = get_option(self::OPTION, [])[Plugin::api()->partner] ?? self::moveHere();
        return $first !== self::site();
    }

    public static function moveHere(): string
    {
        update_option(self::OPTION, [Plugin::api()->partner => self::site()] + get_option(self::OPTION, []));
        return self::site();
    }

    /** A hash, because the tools that copy a site replace its address throughout the database. */
    private static function site(): string
    {
        return hash('sha256', preg_replace('~^https?://(www\.)?|/$~', '', strtolower(get_option('siteurl'))));
    }
}
