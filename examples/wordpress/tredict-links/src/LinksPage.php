<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Link;

/** The admin's list of links and problems. */
final class LinksPage
{
    public const SLUG = 'tredict-links';

    private const PAGE_SIZE = 50;

    public static function register(): void
    {
        add_action('admin_menu', static function (): void {
            add_menu_page('Tredict', 'Tredict', Plugin::MANAGE, self::SLUG, self::render(...), 'dashicons-admin-links');
            $title = __('Athletes', 'tredict-links');
            add_submenu_page(self::SLUG, 'Tredict', $title, Plugin::MANAGE, self::SLUG);
        });
        AdminForm::handle('tredict_change', self::url(), self::change(...));
    }

    public static function url(): string
    {
        return admin_url('admin.php?page=' . self::SLUG);
    }

    /** @return array{'success'|'error', string} */
    private static function change(): array
    {
        [$member, $athlete] = [(int) AdminForm::posted('member'), AdminForm::posted('athlete')];
        $done = true;
        match (AdminForm::posted('do')) {
            'end' => Members::end($member),
            'end_all' => Members::endAll(),
            'adopt' => $done = Members::adopt($member, $athlete) === 'accepted',
            'forget' => $done = Report::forget($athlete),
            default => $done = false,
        };
        do_action(Cron::HOOK);
        return $done
            ? ['success', __('Done.', 'tredict-links')]
            : ['error', __('Nothing was changed, since the member or the athlete has a newer link.', 'tredict-links')];
    }

    private static function render(): void
    {
        $search = trim((string) filter_input(INPUT_GET, 's'));
        $page = min(max(1, (int) filter_input(INPUT_GET, 'paged')), 1_000_000);
        [$links, $total] = Report::page($search, ($page - 1) * self::PAGE_SIZE, self::PAGE_SIZE);
        $running = Report::running();

        echo '<div class="wrap"><h1>Tredict</h1>';
        AdminForm::showMessage();
        printf(
            '<p>%s</p><form><input type="hidden" name="page" value="%s"><p><label>%s '
                . '<input type="search" name="s" value="%s"></label> <button class="button">%s</button></p></form>',
            esc_html(Alerts::billed($running)),
            self::SLUG,
            esc_html__('Login, email or athlete id', 'tredict-links'),
            esc_attr($search),
            esc_html__('Search', 'tredict-links'),
        );
        printf(
            '<div style="overflow-x: auto"><table id="tredict-links" class="widefat striped"><thead><tr>'
                . str_repeat('<th scope="col">%s</th>', 5) . '<td></td></tr></thead><tbody>',
            esc_html__('Member', 'tredict-links'),
            esc_html__('Athlete', 'tredict-links'),
            esc_html__('Status', 'tredict-links'),
            esc_html__('Since', 'tredict-links'),
            esc_html__('Problem', 'tredict-links'),
        );
        array_map(self::row(...), $links);
        if (!$links) {
            printf('<tr><td colspan="6">%s</td></tr>', esc_html__('No athletes found.', 'tredict-links'));
        }
        $pages = paginate_links([
            'base' => self::url() . '%_%',
            'format' => '&paged=%#%',
            'current' => $page,
            'total' => (int) ceil($total / self::PAGE_SIZE),
        ]);
        echo "</tbody></table></div><p>$pages</p>";

        if ($running > 0) {
            AdminForm::open('tredict_change');
            printf(
                '<p><label><input type="checkbox" name="sure" required> %s</label></p>',
                esc_html__('Yes, remove all athletes. Each member would have to connect again.', 'tredict-links'),
            );
            echo self::button('end_all', __('End all connections', 'tredict-links')), '</form>';
        }
        echo '</div>';
    }

    private static function row(Link $link): void
    {
        $user = get_userdata((int) $link->customer);
        $member = $user
            ? sprintf('<a href="%s">%s</a>', esc_url(get_edit_user_link($user->ID)), esc_html($user->user_login))
            /* translators: %s is the id of a user. */
            : esc_html(sprintf(__('Deleted member %s', 'tredict-links'), $link->customer));
        $problem = $link->problem ?? ($link->isWanted() && !Members::mayConnect((int) $link->customer) ? 'role' : null);
        printf(
            '<tr><td>%s</td><td><code style="white-space: nowrap">%s</code></td><td>%s</td><td>%s</td><td>%s</td><td>',
            $member,
            esc_html($link->athlete),
            esc_html(self::status($link)),
            esc_html((string) wp_date('Y-m-d H:i', intdiv($link->since, 1000))),
            $problem ? esc_html(Alerts::explain($problem)) : '',
        );
        AdminForm::open('tredict_change', ['member' => $link->customer, 'athlete' => $link->athlete]);
        if ($link->isWanted()) {
            $question = __('Remove this athlete? The member would have to connect again.', 'tredict-links');
            echo self::button('end', __('End', 'tredict-links'), $question);
        }
        if ($problem === 'active_elsewhere' && $user) {
            echo self::button('adopt', __('Give to this member', 'tredict-links'));
        }
        if ($problem === 'active_elsewhere' || $problem === 'other_partner') {
            $question = __('Forget this athlete? That ends no bill at Tredict.', 'tredict-links');
            echo self::button('forget', __('Forget', 'tredict-links'), $question);
        }
        echo '</form></td></tr>';
    }

    private static function status(Link $link): string
    {
        return match ($link->status) {
            Link::ACTIVATING => __('Being activated', 'tredict-links'),
            Link::ACTIVE => __('Active', 'tredict-links'),
            Link::REMOVING => __('Being removed', 'tredict-links'),
            Link::REMOVED => __('Removed', 'tredict-links'),
            Link::NEEDS_HANDSHAKE => __('Not activated', 'tredict-links'),
        };
    }

    private static function button(string $value, string $text, ?string $question = null): string
    {
        $confirm = $question ? sprintf(' onclick="return confirm(%s)"', esc_attr(wp_json_encode($question))) : '';
        return "<button class=\"button\" name=\"do\" value=\"$value\"$confirm>" . esc_html($text) . '</button> ';
    }
}
