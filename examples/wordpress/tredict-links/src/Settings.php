<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/** The stored settings. A constant such as TREDICT_BASE_URL in wp-config.php overrides base_url. */
final class Settings
{
    /** One array, because wp-admin/options.php would show a plain value, and so the secret. */
    public const OPTION = 'tredict_links_settings';

    public static function get(string $name): string
    {
        return self::constant($name) ?? (string) (self::stored()[$name] ?? '');
    }

    public static function constant(string $name): ?string
    {
        return defined(self::constantName($name)) ? (string) constant(self::constantName($name)) : null;
    }

    public static function constantName(string $name): string
    {
        return 'TREDICT_' . strtoupper($name);
    }

    /** @return list<string> the roles that may connect: none at first, since each athlete costs money */
    public static function roles(): array
    {
        return self::stored()['roles'] ?? [];
    }

    public static function areComplete(): bool
    {
        return self::get('base_url') !== '' && self::get('client_id') !== '' && self::get('client_secret') !== '';
    }

    /** @param array<string, string|list<string>> $changes */
    public static function save(#[\SensitiveParameter] array $changes): bool
    {
        global $wpdb;
        $settings = array_replace(self::stored(), $changes);
        // WordPress would log a failed statement, with the secret in it.
        $wasQuiet = $wpdb->suppress_errors();
        $saved = $settings === self::stored() || update_option(self::OPTION, $settings, false);
        $wpdb->suppress_errors($wasQuiet);
        return $saved;
    }

    /** @return array<string, mixed> */
    private static function stored(): array
    {
        return (array) get_option(self::OPTION, []);
    }
}
