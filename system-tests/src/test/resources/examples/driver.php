<?php

// Makes one call of the PHP classes for each line of JSON, at the time that the line gives, and prints the result.

declare(strict_types=1);

namespace TredictKit;

/** PHP finds this before its own. The half keeps a rounding error from taking a millisecond off. */
function microtime(): float
{
    return ($GLOBALS['now'] + 0.5) / 1000;
}

[$links, $worker] = require __DIR__ . '/../../../../../examples/php/setup.php';

while ($line = fgets(STDIN)) {
    ['now' => $now, 'call' => $call, 'args' => $args] = json_decode($line, true);
    if ($call === 'complete') {
        parse_str($args[1], $args[1]);
    }
    try {
        echo json_encode(($call === 'work' ? $worker : $links)->$call(...$args)), "\n";
    } catch (\Exception $failure) {
        echo json_encode(['thrown' => $failure->getMessage()]), "\n";
    }
}
