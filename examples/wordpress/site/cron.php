<?php

// Stands for a real cron job, but runs the worker every second, so that you need not wait for the mock.

declare(strict_types=1);

$_SERVER['HTTP_HOST'] = '127.0.0.1';
require "$argv[1]/wp-load.php";

while (sleep(1) === 0) {
    // Otherwise this one long process would never see new settings.
    wp_cache_flush();
    if (in_array('tredict-links/tredict-links.php', get_option('active_plugins'), true)) {
        do_action('tredict_work');
    }
}
