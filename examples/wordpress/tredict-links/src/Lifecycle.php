<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/** Activating, deactivating and uninstalling the plugin. */
final class Lifecycle
{
    /** The format of the tables, for a later release to migrate from. */
    private const FORMAT = 'tredict_links_format';

    public static function register(string $file): void
    {
        register_activation_hook($file, self::activate(...));
        register_deactivation_hook($file, self::deactivate(...));
        add_action('load-plugins.php', static fn() => self::askBeforeDeactivating(plugin_basename($file)));
    }

    /** The tables stay while a bill may be running, since nothing else knows whose it is. */
    public static function uninstall(): void
    {
        Plugin::loadTexts();
        $store = Plugin::store();
        $running = get_option(self::FORMAT) ? self::running() : 0;
        if ($running === 0) {
            (new WpDatabase())->execute("DROP TABLE IF EXISTS $store->links, $store->codes");
            delete_option(self::FORMAT);
            delete_option(SiteLock::OPTION);
        } else {
            /* translators: %s is the name of a table. */
            $kept = __('The plugin was deleted. Its table %s stays, for a new installation.', 'tredict-links');
            Alerts::mail(sprintf($kept, $store->links) . ' ' . self::warning($running));
        }
        delete_option(Settings::OPTION);
        delete_option(Cron::LAST_RUN);
        delete_transient(Cron::SLEPT);
        delete_transient(Alerts::MAILED);
        Routes::forgetPages();
    }

    private static function activate(): void
    {
        Plugin::loadTexts();
        if (is_multisite()) {
            // A network deletes members where a site's plugins are not loaded, so their bills would run on.
            wp_die(esc_html__('This plugin does not run on a multisite network.', 'tredict-links'));
        }
        Plugin::store()->createTables();
        add_option(self::FORMAT, 1, '', false);
        update_option(Cron::LAST_RUN, time(), false);
        Members::endDeleted();
    }

    private static function deactivate(): void
    {
        wp_clear_scheduled_hook(Cron::HOOK);
        // Also when a script deactivates the plugin, and nobody was asked.
        if (($running = self::running()) !== 0) {
            Alerts::mail(__('The plugin was deactivated.', 'tredict-links') . ' ' . self::warning($running));
        }
    }

    private static function askBeforeDeactivating(string $plugin): void
    {
        $request = wp_unslash($_REQUEST);
        $chosen = match ($request['action'] ?? '') {
            'deactivate' => [$request['plugin'] ?? ''],
            'deactivate-selected' => (array) ($request['checked'] ?? []),
            default => [],
        };
        $running = in_array($plugin, $chosen, true) && !isset($request['tredict_sure']) ? self::running() : 0;
        if ($running === 0) {
            return;
        }
        // The same request once more. WordPress checks its nonce then.
        $fields = '';
        foreach (['action', 'plugin', 'checked', '_wpnonce'] as $name) {
            $field = is_array($request[$name] ?? null) ? "{$name}[]" : $name;
            foreach (array_filter((array) ($request[$name] ?? []), 'is_string') as $value) {
                $fields .= sprintf('<input type="hidden" name="%s" value="%s">', $field, esc_attr($value));
            }
        }
        wp_die(sprintf(
            '<h1>Tredict</h1><p>%s</p><form method="post" action="%s">%s<p><a class="button" href="%s">%s</a> '
                . '<button class="button" name="tredict_sure">%s</button></p></form>',
            esc_html(self::warning($running)),
            esc_url(admin_url('plugins.php')),
            $fields,
            esc_url(LinksPage::url()),
            esc_html__('End the connections first', 'tredict-links'),
            esc_html__('Deactivate, and keep paying', 'tredict-links'),
        ), 'Tredict', ['response' => 200]);
    }

    /** Null if the tables cannot be read, which must not keep anyone from deactivating the plugin. */
    private static function running(): ?int
    {
        try {
            return Report::running();
        } catch (\RuntimeException) {
            return null;
        }
    }

    private static function warning(?int $running): string
    {
        return ($running === null ? __('The database has failed.', 'tredict-links') : Alerts::billed($running)) . ' '
            . __('Without the plugin those bills run on, and no member can cancel.', 'tredict-links');
    }
}
