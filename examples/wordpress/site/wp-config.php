<?php

// The throwaway site's configuration. The run script's folder, with the database, is the one above.

declare(strict_types=1);

define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:' . dirname(__DIR__) . '/db.sock');
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', 'http://127.0.0.1:' . getenv('PORT'));
define('WP_SITEURL', WP_HOME);
define('FS_METHOD', 'direct');

// Without these, members who log in first and at the same time each make up a salt, and only one stays logged in.
$secret = file_get_contents(dirname(__DIR__) . '/salt');
foreach (['AUTH', 'SECURE_AUTH', 'LOGGED_IN', 'NONCE'] as $scheme) {
    foreach (["{$scheme}_KEY", "{$scheme}_SALT"] as $name) {
        define($name, hash_hmac('sha256', $name, $secret));
    }
}

// WordPress calls nothing but itself and the mock.
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('WP_ACCESSIBLE_HOSTS', parse_url((string) getenv('TREDICT_BASE_URL'), PHP_URL_HOST));
define('AUTOMATIC_UPDATER_DISABLED', true);

// Only for the mock.
define('TREDICT_SETTLE_SECONDS', getenv('TREDICT_SETTLE_SECONDS'));

$table_prefix = 'wp_';
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require_once ABSPATH . 'wp-settings.php';
