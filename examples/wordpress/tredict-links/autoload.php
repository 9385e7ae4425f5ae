<?php

declare(strict_types=1);

// The build copies the state machine from examples/php/src into lib.
require_once __DIR__ . '/lib/autoload.php';

spl_autoload_register(static function (string $class): void {
    if (preg_match('/^TredictKit\\\\WordPress\\\\(\w+)$/', $class, $name) && is_file(__DIR__ . "/src/$name[1].php")) {
        require __DIR__ . "/src/$name[1].php";
    }
});
