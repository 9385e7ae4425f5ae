<?php

declare(strict_types=1);

namespace TredictKit;

/** For SQLite, MariaDB, MySQL or PostgreSQL. */
final class PdoDatabase implements Database
{
    /** @param \PDO $pdo a connection of its own, so that no rollback of yours can undo what was saved */
    public function __construct(private readonly \PDO $pdo)
    {
        $pdo->setAttribute(\PDO::ATTR_ERRMODE, \PDO::ERRMODE_EXCEPTION);
    }

    public function query(string $sql, array $values = []): array
    {
        return $this->run($sql, $values)->fetchAll(\PDO::FETCH_ASSOC);
    }

    public function execute(string $sql, array $values = []): int
    {
        return $this->run($sql, $values)->rowCount();
    }

    public function isMySql(): bool
    {
        return $this->pdo->getAttribute(\PDO::ATTR_DRIVER_NAME) === 'mysql';
    }

    /** @param list<string|int|null> $values */
    private function run(string $sql, array $values): \PDOStatement
    {
        if ($this->pdo->inTransaction()) {
            throw new \LogicException('The links need a connection without an open transaction.');
        }
        $statement = $this->pdo->prepare($sql);
        $statement->execute($values);
        return $statement;
    }
}
