<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\TredictException;

final class SettingsPage
{
    private const SLUG = 'tredict-settings';

    public static function register(): void
    {
        add_action('admin_menu', static function (): void {
            $title = __('Settings', 'tredict-links');
            add_submenu_page(LinksPage::SLUG, "Tredict: $title", $title, Plugin::MANAGE, self::SLUG, self::render(...));
        });
        AdminForm::handle('tredict_save', self::url(), self::save(...));
    }

    public static function url(): string
    {
        return admin_url('admin.php?page=' . self::SLUG);
    }

    /** @return array{'success'|'error', string} */
    private static function save(): array
    {
        $typed = [];
        foreach (['base_url', 'client_id', 'client_secret'] as $name) {
            if (Settings::constant($name) === null) {
                $typed[$name] = $name === 'base_url' ? rtrim(AdminForm::posted($name), '/') : AdminForm::posted($name);
            }
        }
        $ticked = (array) filter_input(INPUT_POST, 'roles', FILTER_DEFAULT, FILTER_REQUIRE_ARRAY);
        $roles = array_values(array_intersect(array_filter($ticked, 'is_string'), array_keys(wp_roles()->roles)));
        $mistake = self::mistake($typed);
        // An empty secret keeps the stored one.
        if ($mistake || !Settings::save(array_filter($typed, 'strlen') + ['roles' => $roles])) {
            $mistake ??= __('The database has failed.', 'tredict-links');
            return ['error', __('Nothing was saved.', 'tredict-links') . " $mistake"];
        }
        if (AdminForm::posted('moved')) {
            SiteLock::moveHere();
        }
        try {
            // A handshake that nobody uses costs nothing.
            Plugin::api()->handshake();
            Plugin::api()->eventList();
            return ['success', __('Saved. The connection to Tredict works.', 'tredict-links')];
        } catch (TredictException $failure) {
            $cause = Alerts::explain($failure->answer->kind) . " ({$failure->answer->detail})";
            return ['error', __('Saved, but the connection test has failed.', 'tredict-links') . " $cause"];
        }
    }

    /** @param array<string, string> $typed the fields that no constant overrides */
    private static function mistake(#[\SensitiveParameter] array $typed): ?string
    {
        $url = $typed['base_url'] ?? null;
        $server = '(https://[a-z0-9.-]+|http://(localhost|127\.0\.0\.1|\[::1]))(:\d+)?';
        $isNewAddress = $url !== null && $url !== Settings::get('base_url');
        return match (true) {
            $url !== null && !preg_match("~^$server(/[\\w.-]+)*$~iD", $url)
                => __('The address must start with https://, and have no login or query in it.', 'tredict-links'),
            $url !== null && str_contains($url, '/user/partner')
                => __('The address must end before /user/partner.', 'tredict-links'),
            isset($typed['client_id']) && !preg_match('/^[^:\p{Cc}]+$/uD', $typed['client_id'])
                => __('The client id is missing, or has a colon in it.', 'tredict-links'),
            // Otherwise whoever changes the address would have the stored secret sent to a server of their choice.
            ($typed['client_secret'] ?? null) === '' && ($isNewAddress || Settings::get('client_secret') === '')
                => __('Please enter the client secret. It is needed again for each new address.', 'tredict-links'),
            default => null,
        };
    }

    private static function render(): void
    {
        printf('<div class="wrap"><h1>%s</h1>', esc_html(get_admin_page_title()));
        AdminForm::showMessage();
        AdminForm::open('tredict_save');
        echo '<table class="form-table" role="presentation">';
        $address = __('The part before /user/partner in the addresses that Tredict has named.', 'tredict-links');
        self::field('base_url', __('Address of Tredict', 'tredict-links'), 'url', Settings::get('base_url'), $address);
        self::field('client_id', __('Client id', 'tredict-links'), 'text', Settings::get('client_id'), '');
        $kept = __('A secret is stored. An empty field keeps it.', 'tredict-links');
        $hint = Settings::get('client_secret') === '' ? '' : $kept;
        self::field('client_secret', __('Client secret', 'tredict-links'), 'password', '', $hint);
        if (Settings::areComplete() && SiteLock::isCopy()) {
            $moved = esc_html__('The site has moved here, and no longer runs at its old address', 'tredict-links');
            $box = "<label><input type=\"checkbox\" name=\"moved\"> $moved</label>";
            $risk = __('A copy would remove the athletes of the real site.', 'tredict-links');
            self::row(esc_html__('New address', 'tredict-links'), $box, $risk);
        }

        $boxes = '';
        foreach (wp_roles()->get_names() as $role => $name) {
            $boxes .= sprintf(
                '<label><input type="checkbox" name="roles[]" value="%s"%s> %s</label><br>',
                esc_attr($role),
                checked(in_array($role, Settings::roles(), true), true, false),
                esc_html(translate_user_role($name)),
            );
        }
        $cost = __('Tredict bills each connected member. Whoever loses their role is disconnected.', 'tredict-links');
        self::row(esc_html__('Who may connect', 'tredict-links'), "<fieldset>$boxes</fieldset>", $cost);
        self::row(
            esc_html__('Landing address', 'tredict-links'),
            '<code id="landing-address">' . esc_html(Routes::url('landing')) . '</code>',
            __('Tredict needs this address for the partner account.', 'tredict-links'),
        );
        $shortcode = __('On any page, it shows members their state and lets them connect or cancel.', 'tredict-links');
        self::row(esc_html__('Shortcode', 'tredict-links'), '<code>[tredict]</code>', $shortcode);
        echo '</table>';
        submit_button(__('Save and test the connection', 'tredict-links'));
        echo '</form></div>';
    }

    private static function field(string $name, string $label, string $type, string $value, string $hint): void
    {
        $isFixed = Settings::constant($name) !== null;
        $input = sprintf(
            '<input class="regular-text" id="%1$s" name="%1$s" type="%2$s" value="%3$s" autocomplete="%4$s"%5$s>',
            $name,
            $type,
            esc_attr($value),
            // Otherwise browsers fill in the administrator's own password.
            $type === 'password' ? 'new-password' : 'off',
            disabled($isFixed, true, false),
        );
        /* translators: %s is the name of a constant. */
        $fixed = sprintf(__('Set by %s in wp-config.php.', 'tredict-links'), Settings::constantName($name));
        self::row("<label for=\"$name\">" . esc_html($label) . '</label>', $input, $isFixed ? $fixed : $hint);
    }

    private static function row(string $labelHtml, string $html, string $hint): void
    {
        echo "<tr><th scope=\"row\">$labelHtml</th><td>$html";
        echo '<p class="description">', esc_html($hint), '</p></td></tr>';
    }
}
