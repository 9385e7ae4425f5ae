<?php

declare(strict_types=1);

namespace TredictKit;

// For a project without Composer.
spl_autoload_register(static function (string $class): void {
    if (preg_match('/^TredictKit\\\\(\w+)$/', $class, $name) && is_file(__DIR__ . "/$name[1].php")) {
        require __DIR__ . "/$name[1].php";
    }
});
