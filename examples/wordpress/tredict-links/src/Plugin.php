<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Api;
use TredictKit\Link;
use TredictKit\Links;
use TredictKit\Store;
use TredictKit\Worker;

/** Puts the parts together. */
final class Plugin
{
    /** The capability that the admin pages ask for. */
    public const MANAGE = 'manage_options';

    public static function start(string $file): void
    {
        add_action('init', self::loadTexts(...));
        Lifecycle::register($file);
        Members::register();
        MemberBox::register();
        Routes::register();
        Cron::register();
        if (is_admin()) {
            LinksPage::register();
            SettingsPage::register();
            Alerts::register();
        }
    }

    public static function loadTexts(): void
    {
        load_plugin_textdomain('tredict-links', false, plugin_basename(dirname(__DIR__)) . '/languages');
    }

    public static function links(): Links
    {
        return new Links(self::store(), self::api());
    }

    public static function isReady(): bool
    {
        return Settings::areComplete() && !SiteLock::isCopy();
    }

    /** Does nothing until the plugin is ready. What members want is stored all the same, and waits. */
    public static function work(?int $userId = null): void
    {
        if (!self::isReady()) {
            return;
        }
        $seconds = (int) Settings::constant('settle_seconds');
        $worker = new Worker(self::store(), self::api(), $seconds >= 1 ? $seconds : Worker::SETTLE_SECONDS);
        $worker->work($userId === null ? null : (string) $userId);
    }

    public static function store(): Store
    {
        global $wpdb;
        return new Store(new WpDatabase(), $wpdb->prefix, static function (Link $link): void {
            do_action('tredict_link_changed', (int) $link->customer, $link->status, $link->athlete);
        });
    }

    public static function api(): Api
    {
        return new Api(
            new WpHttp(),
            Settings::get('base_url'),
            Settings::get('client_id'),
            Settings::get('client_secret'),
            Settings::constant('form_url') ?: null,
        );
    }
}
