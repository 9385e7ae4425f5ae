<?php

declare(strict_types=1);

namespace TredictKit;

final class Clock
{
    /** In milliseconds since 1970. */
    public static function now(): int
    {
        return (int) (microtime(true) * 1000);
    }
}
