<?php

// Returns the Links and the Worker, set up from the environment.

declare(strict_types=1);

namespace TredictKit;

require_once __DIR__ . '/src/autoload.php';

$baseUrl = getenv('TREDICT_BASE_URL') ?: 'http://127.0.0.1:8480';
$api = new Api(
    new CurlHttp(),
    $baseUrl,
    getenv('TREDICT_CLIENT_ID') ?: 'demo',
    getenv('TREDICT_CLIENT_SECRET') ?: 'demo-secret',
    getenv('TREDICT_FORM_URL') ?: null,
);

// Links that are lost leave bills running, so only a mock on this machine may do with a temporary file.
$isLocal = in_array(parse_url($baseUrl, PHP_URL_HOST), ['127.0.0.1', 'localhost', '[::1]'], true);
$dsn = getenv('TREDICT_DATABASE') ?: ($isLocal
    ? 'sqlite:' . sys_get_temp_dir() . "/tredict-links-$api->partner.sqlite"
    : throw new \RuntimeException('Set TREDICT_DATABASE to the PDO address of the database for the links.'));
$store = new Store(new PdoDatabase(
    new \PDO($dsn, getenv('TREDICT_DATABASE_USER') ?: null, getenv('TREDICT_DATABASE_PASSWORD') ?: null),
));
$store->createTables();

$settleSeconds = (int) getenv('TREDICT_SETTLE_SECONDS');
$worker = new Worker($store, $api, $settleSeconds >= 1 ? $settleSeconds : Worker::SETTLE_SECONDS);
return [new Links($store, $api), $worker];
