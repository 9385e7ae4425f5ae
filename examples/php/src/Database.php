<?php

declare(strict_types=1);

namespace TredictKit;

/** Each statement is committed by itself, has ? for its values, and throws a RuntimeException if it fails. */
interface Database
{
    /**
     * @param list<string|int|null> $values
     * @return list<array<string, mixed>>
     */
    public function query(string $sql, array $values = []): array;

    /**
     * @param list<string|int|null> $values
     * @return int the number of changed rows
     */
    public function execute(string $sql, array $values = []): int;

    /** Also true for MariaDB. */
    public function isMySql(): bool;
}
