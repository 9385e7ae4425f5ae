<?php

// Installs WordPress into the folder that is the first argument, and the plugin from the zip that is the second.

declare(strict_types=1);

define('WP_INSTALLING', true);
$_SERVER['HTTP_HOST'] = '127.0.0.1';
require "$argv[1]/wp-load.php";
require ABSPATH . 'wp-admin/includes/upgrade.php';
require ABSPATH . 'wp-admin/includes/class-wp-upgrader.php';

// Nothing listens yet for WordPress's calls to itself.
add_filter('pre_http_request', fn(): WP_Error => new WP_Error('installing'));
remove_all_filters('pre_wp_mail');
add_filter('pre_wp_mail', '__return_true');
$password = bin2hex(random_bytes(8));
wp_install('Running club', 'admin', 'admin@example.com', false, '', $password);
$themes = wp_get_themes();
switch_theme(isset($themes['twentytwentyone']) ? 'twentytwentyone' : array_key_first($themes));
$wp_rewrite->set_permalink_structure('/%postname%/');
update_option('sidebars_widgets', ['array_version' => 3]);
update_option('show_avatars', 0);
update_option('show_on_front', 'page');
update_option('page_on_front', wp_insert_post([
    'post_type' => 'page',
    'post_status' => 'publish',
    'post_title' => 'Your membership',
    'post_content' => "[tredict]\n\n[demo_member]",
]));

$skin = new Automatic_Upgrader_Skin();
if ((new Plugin_Upgrader($skin))->install($argv[2]) !== true || activate_plugin('tredict-links/tredict-links.php')) {
    throw new RuntimeException('The plugin was not installed: ' . implode(' ', $skin->get_upgrade_messages()));
}
TredictKit\WordPress\Settings::save([
    'base_url' => rtrim(getenv('TREDICT_BASE_URL'), '/'),
    'client_id' => getenv('TREDICT_CLIENT_ID'),
    'client_secret' => getenv('TREDICT_CLIENT_SECRET'),
    'roles' => ['administrator', 'subscriber'],
]);
echo 'Log in at ', wp_login_url(), " as admin, with the password $password\n";
