<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Database;

final class WpDatabase implements Database
{
    public function query(string $sql, array $values = []): array
    {
        global $wpdb;
        $this->execute($sql, $values);
        return array_map(get_object_vars(...), $wpdb->last_result);
    }

    public function execute(string $sql, array $values = []): int
    {
        global $wpdb;
        // prepare() would turn null into an empty string.
        $parts = explode('?', $sql);
        $sql = array_shift($parts);
        foreach ($values as $i => $value) {
            $sql .= ($value === null ? 'NULL' : $wpdb->prepare(is_int($value) ? '%d' : '%s', $value)) . $parts[$i];
        }
        // A duplicate key is expected now and then, and must not be printed into a page.
        $wasQuiet = $wpdb->suppress_errors();
        $result = $wpdb->query($sql);
        $wpdb->suppress_errors($wasQuiet);
        // WordPress does not throw, and a failure that passed for "no rows" would lose a link.
        return $result === false ? throw new \RuntimeException("Tredict's tables: $wpdb->last_error") : (int) $result;
    }

    public function isMySql(): bool
    {
        return true;
    }
}
