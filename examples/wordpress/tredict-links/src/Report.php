<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Link;
use TredictKit\Links;

/** The links as the administrator sees them. */
final class Report
{
    /** Links for which Tredict may be billing. */
    private const RUNNING = '(holder IS NOT NULL OR due IS NOT NULL)';

    public static function running(): int
    {
        return self::count(self::RUNNING, []);
    }

    public static function problems(): int
    {
        return self::count(Links::PROBLEMS, [Links::stuckSince()]);
    }

    /**
     * @param string $search an athlete's id, or a member's login or email address
     * @return array{list<Link>, int} one page, with problems first, and the number of links on all pages
     */
    public static function page(string $search, int $offset, int $size): array
    {
        $member = get_user_by('login', $search) ?: get_user_by('email', $search);
        [$condition, $values] = $search === ''
            ? ['1 = 1', []]
            : ['(athlete = ? OR customer = ?)', [$search, $member ? (string) $member->ID : '']];
        $order = 'ORDER BY COALESCE(' . Links::PROBLEMS . ', 0) DESC, since DESC, athlete LIMIT ? OFFSET ?';
        $links = Plugin::store()->where("$condition $order", ...[...$values, Links::stuckSince(), $size, $offset]);
        return [$links, self::count($condition, $values)];
    }

    /** Deletes a link that the worker will never act on. Any other could leave a bill running. */
    public static function forget(string $athlete): bool
    {
        $sql = 'DELETE FROM ' . Plugin::store()->links
            . " WHERE athlete = ? AND problem IN ('other_partner', 'active_elsewhere')";
        return (new WpDatabase())->execute($sql, [$athlete]) === 1;
    }

    /** @param list<string|int> $values */
    private static function count(string $condition, array $values): int
    {
        $sql = 'SELECT COUNT(*) AS n FROM ' . Plugin::store()->links . " WHERE $condition";
        return (int) (new WpDatabase())->query($sql, $values)[0]['n'];
    }
}
