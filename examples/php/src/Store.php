<?php

declare(strict_types=1);

namespace TredictKit;

/**
 * The two tables. Each change is one statement, so it needs no transaction, which a WordPress site may not have.
 *
 * The column holder repeats the customer while the link is wanted. It is unique, so the database itself
 * allows one athlete for a customer, as the primary key allows one customer for an athlete.
 */
final class Store
{
    public readonly string $links;
    public readonly string $codes;

    /** @param ?\Closure(Link): void $onChange gets each link whose new status has been saved */
    public function __construct(
        private readonly Database $database,
        string $prefix = '',
        private readonly ?\Closure $onChange = null,
    ) {
        $this->links = "{$prefix}tredict_links";
        $this->codes = "{$prefix}tredict_codes";
    }

    public function createTables(): void
    {
        // MySQL's text ignores letter case, and the ids of two athletes may differ in nothing else.
        $text = $this->database->isMySql() ? 'VARBINARY' : 'VARCHAR';
        // The last three constraints are there as indexes, which have no syntax that all databases share.
        $this->create("CREATE TABLE IF NOT EXISTS $this->links (
            athlete $text(64) NOT NULL PRIMARY KEY, customer $text(255) NOT NULL, holder $text(255) UNIQUE,
            code $text(64), partner $text(64) NOT NULL, status $text(20) NOT NULL, since BIGINT NOT NULL,
            due BIGINT, problem $text(20), tried INTEGER NOT NULL, known $text(10) NOT NULL,
            dates INTEGER NOT NULL, settles BIGINT NOT NULL, version BIGINT NOT NULL,
            UNIQUE (customer, athlete), UNIQUE (due, athlete), UNIQUE (problem, due, athlete))");
        $this->create("CREATE TABLE IF NOT EXISTS $this->codes (
            customer $text(255) NOT NULL, code $text(64) NOT NULL, athlete $text(64), created BIGINT NOT NULL,
            PRIMARY KEY (customer, code))");
    }

    /**
     * @param string $condition SQL of your own, never a user's text
     * @return list<Link>
     */
    public function where(string $condition, string|int ...$values): array
    {
        $links = [];
        foreach ($this->database->query("SELECT * FROM $this->links WHERE $condition", $values) as $row) {
            unset($row['holder']);
            foreach (['since', 'due', 'dates', 'settles', 'version'] as $number) {
                $row[$number] = isset($row[$number]) ? (int) $row[$number] : null;
            }
            $links[] = new Link(...['tried' => (bool) $row['tried']] + $row);
        }
        return $links;
    }

    /** An athlete without a row gets a link that has ended. */
    public function link(string $athlete): Link
    {
        return $this->where('athlete = ?', $athlete)[0] ?? new Link($athlete);
    }

    /** Returns false, and saves nothing, if another process has changed the row since $old was read. */
    public function save(Link $old, Link $new): bool
    {
        $row = [
            ...get_object_vars($new),
            'holder' => $new->isWanted() ? $new->customer : null,
            'tried' => (int) $new->tried,
            'version' => $old->version + 1,
        ];
        $columns = array_keys($row);
        $marks = implode(', ', array_fill(0, count($row), '?'));
        $saved = 1 === ($old->version === 0
            ? $this->database->execute(
                "INSERT INTO $this->links (" . implode(', ', $columns) . ") VALUES ($marks)",
                array_values($row),
            )
            : $this->database->execute(
                "UPDATE $this->links SET " . implode(' = ?, ', $columns) . ' = ? WHERE athlete = ? AND version = ?',
                [...array_values($row), $old->athlete, $old->version],
            ));
        if ($saved && $this->onChange && $new->status !== $old->status) {
            try {
                ($this->onChange)($new);
            } catch (\Throwable $failure) {
                error_log("Tredict: a listener failed for the athlete $new->athlete: $failure");
            }
        }
        return $saved;
    }

    /**
     * Repeats a read and its save while another process gets in between. That shows as null from $attempt,
     * as a duplicate key, or as a deadlock.
     *
     * @template T
     * @param \Closure(): ?T $attempt
     * @return T
     */
    public function retrying(\Closure $attempt): mixed
    {
        $failure = new \RuntimeException('Other processes kept changing the link. Try again.');
        for ($i = 0; $i < 8; $i++) {
            try {
                if (($result = $attempt()) !== null) {
                    return $result;
                }
            } catch (\RuntimeException $caught) {
                $failure = $caught;
            }
            usleep(random_int(0, 5000 * $i));
        }
        throw $failure;
    }

    /** @return list<array{code: string, athlete: ?string, created: int|numeric-string}> */
    public function codesOf(string $customer): array
    {
        return $this->database->query("SELECT * FROM $this->codes WHERE customer = ?", [$customer]);
    }

    public function addCode(string $customer, string $code, int $now): void
    {
        $this->database->execute(
            "INSERT INTO $this->codes (customer, code, created) VALUES (?, ?, ?)",
            [$customer, $code, $now],
        );
    }

    /** Ties the code to one athlete. Returns false if it is gone, or has been spent meanwhile. */
    public function spendCode(string $customer, string $code, string $athlete): bool
    {
        return 1 === $this->database->execute(
            "UPDATE $this->codes SET athlete = ? WHERE customer = ? AND code = ? AND athlete IS NULL",
            [$athlete, $customer, $code],
        );
    }

    public function deleteCodes(string $customer): void
    {
        $this->database->execute("DELETE FROM $this->codes WHERE customer = ?", [$customer]);
    }

    public function deleteUnspentCodes(string $customer, int $before): void
    {
        $this->database->execute(
            "DELETE FROM $this->codes WHERE customer = ? AND athlete IS NULL AND created < ?",
            [$customer, $before],
        );
    }

    private function create(string $statement): void
    {
        try {
            $this->database->execute($statement);
        } catch (\PDOException) {
            // On PostgreSQL, it fails if another process creates the table at the same moment. Now it exists.
            $this->database->execute($statement);
        }
    }
}
