<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

/** The admin pages' forms. Each is posted under a nonce and a capability, and ends in a message. */
final class AdminForm
{
    /** @param \Closure(): array{'success'|'error', string} $handler */
    public static function handle(string $action, string $pageUrl, \Closure $handler): void
    {
        add_action("admin_post_$action", static function () use ($action, $pageUrl, $handler): void {
            if (!current_user_can(Plugin::MANAGE)) {
                wp_die(esc_html__('Only an administrator may do that.', 'tredict-links'), 403);
            }
            check_admin_referer($action);
            try {
                $message = $handler();
            } catch (\RuntimeException | \InvalidArgumentException $failure) {
                $message = ['error', $failure->getMessage()];
            }
            set_transient('tredict_links_message_' . get_current_user_id(), $message, MINUTE_IN_SECONDS);
            wp_safe_redirect($pageUrl, 303);
            exit;
        });
    }

    /** @param array<string, string> $hidden */
    public static function open(string $action, array $hidden = []): void
    {
        printf('<form method="post" action="%s">', esc_url(admin_url('admin-post.php')));
        foreach (['action' => $action, '_wpnonce' => wp_create_nonce($action)] + $hidden as $name => $value) {
            printf('<input type="hidden" name="%s" value="%s">', esc_attr($name), esc_attr($value));
        }
    }

    public static function posted(string $name): string
    {
        return trim((string) filter_input(INPUT_POST, $name));
    }

    public static function showMessage(): void
    {
        $key = 'tredict_links_message_' . get_current_user_id();
        if ($message = get_transient($key)) {
            delete_transient($key);
            [$kind, $text] = array_map('esc_html', $message);
            echo "<div id=\"tredict-message\" class=\"notice notice-$kind\"><p>$text</p></div>";
        }
    }
}
