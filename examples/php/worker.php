<?php

// One pass of the worker, for cron. With --loop it runs one every second, for a process manager.

declare(strict_types=1);

if (PHP_SAPI !== 'cli') {
    exit;
}

[$links, $worker] = require __DIR__ . '/setup.php';
$worker->work();
while (in_array('--loop', $argv, true)) {
    sleep(1);
    $worker->work();
}

// Cron mails what a job prints.
$problems = $links->problems();
foreach ($problems as $link) {
    echo "The athlete $link->athlete of the customer $link->customer is $link->status: $link->problem\n";
}
exit($problems ? 1 : 0);
