<?php

declare(strict_types=1);

namespace TredictKit;

/** Tredict's event list, cut down to what the rules need. */
final class EventList
{
    /** @param array<array-key, array{int, bool}> $athletes each one's number of dates, and whether they are active */
    private function __construct(private readonly array $athletes, public readonly int $requestedAt)
    {
    }

    /** Null for any other JSON, such as a gateway's error, which must not pass for a list without athletes. */
    public static function parse(string $json, int $requestedAt): ?self
    {
        // The assignments are most of the list, and decoded they would soon outgrow PHP's memory limit.
        $list = json_decode((string) preg_replace('/("assignments"\s*:\s*\[)[^][]*+\]/', '$1]', $json));
        if (!$list instanceof \stdClass) {
            return null;
        }
        $athletes = [];
        $looksRight = (array) $list === [];
        foreach ((array) $list as $athlete => $events) {
            $activations = self::times($events->activationDates ?? []);
            $removals = self::times($events->removalDates ?? []);
            if (!$events instanceof \stdClass || $activations === null || $removals === null) {
                return null;
            }
            $dates = count($activations) + count($removals);
            $looksRight = $looksRight || $dates > 0 || array_filter((array) $events) === []
                || isset($events->assignments);
            $athletes[$athlete] = [$dates, max([0, ...$activations]) > max([0, ...$removals])];
        }
        return $looksRight ? new self($athletes, $requestedAt) : null;
    }

    public function has(string $athlete): bool
    {
        return isset($this->athletes[$athlete]);
    }

    public function dates(string $athlete): int
    {
        return $this->athletes[$athlete][0] ?? 0;
    }

    public function isActive(string $athlete): bool
    {
        return $this->athletes[$athlete][1] ?? false;
    }

    /** @return ?list<int> */
    private static function times(mixed $dates): ?array
    {
        $times = [];
        foreach (is_array($dates) ? $dates : [null] as $date) {
            $time = is_string($date) && $date !== '' ? date_create_immutable($date) : false;
            if (!$time) {
                return null;
            }
            $times[] = (int) $time->format('Uv');
        }
        return $times;
    }
}
