<?php

/**
 * Plugin Name: Demo members
 * Description: Stands for a membership plugin on the throwaway site. Anyone can log in without a password.
 */

declare(strict_types=1);

add_shortcode('demo_member', static function (): string {
    $form = '<form method="post" action="/demo/join"><p>';
    if (!is_user_logged_in()) {
        return $form . '<label>Any name <input type="text" name="name" required></label></p>'
            . '<p><button>Join, or log in again</button></p></form>';
    }
    return '<hr>' . $form . wp_nonce_field('demo', '_wpnonce', false, false)
        . '<style>[formaction] { margin-bottom: .5em }</style>'
        . '<button formaction="/demo/end">End my membership</button> '
        . '<button formaction="/demo/renew">Renew my membership</button> '
        . '<button formaction="/demo/delete">Delete my account</button></p></form>';
});

// A shop would ask its own tables here.
add_filter('tredict_may_connect', static function (bool $allowed, int $userId): bool {
    return $allowed && !get_user_meta($userId, 'demo_ended', true);
}, 10, 2);

add_action('wp_loaded', static function (): void {
    $path = $_SERVER['REQUEST_URI'] ?? '';
    $userId = get_current_user_id();
    if ($path === '/demo/join') {
        $name = sanitize_user((string) filter_input(INPUT_POST, 'name'), true);
        $userId = username_exists($name) ?: wp_insert_user(['user_login' => $name, 'user_pass' => uniqid()]);
        if (is_wp_error($userId) || user_can($userId, 'edit_posts')) {
            wp_die('Please choose another name.', 400);
        }
        // A kill can come between WordPress's saving of the user and of their role.
        get_userdata($userId)->add_role('subscriber');
        wp_set_auth_cookie($userId);
    } elseif (!str_starts_with($path, '/demo/') || !check_admin_referer('demo')) {
        return;
    } elseif ($path === '/demo/end') {
        update_user_meta($userId, 'demo_ended', 1);
        tredict_end_membership($userId);
    } elseif ($path === '/demo/renew') {
        delete_user_meta($userId, 'demo_ended');
    } elseif ($path === '/demo/delete' && !user_can($userId, 'edit_posts')) {
        require_once ABSPATH . 'wp-admin/includes/user.php';
        wp_delete_user($userId);
    }
    wp_safe_redirect(home_url('/'), 303);
    exit;
});

// The site sends no mail.
add_filter('pre_wp_mail', static fn(mixed $sent, array $mail): bool => error_log("Mail: $mail[message]"), 10, 2);
