<?php

// A Tredict onboarding in PHP 8.1 or later, with the curl extension. Open /connect to begin.

declare(strict_types=1);

function baseUrl(): string
{
    return rtrim(getenv('TREDICT_BASE_URL') ?: 'http://127.0.0.1:8480', '/');
}

/** Uses a new handle each time: on a reused connection, curl repeats a GET that gets no answer. */
function get(string $operation): string
{
    $curl = curl_init(baseUrl() . "/user/partner/$operation");
    curl_setopt_array($curl, [
        CURLOPT_USERNAME => getenv('TREDICT_CLIENT_ID') ?: 'demo',
        CURLOPT_PASSWORD => getenv('TREDICT_CLIENT_SECRET') ?: 'demo-secret',
        CURLOPT_RETURNTRANSFER => true,
        CURLOPT_TIMEOUT => 10,
    ]);
    $body = curl_exec($curl);
    $status = curl_getinfo($curl, CURLINFO_RESPONSE_CODE);
    if (!is_string($body) || $status !== 200) {
        throw new RuntimeException("$operation: " . (curl_error($curl) ?: $status));
    }
    return $body;
}

function getObject(string $operation): stdClass
{
    $json = json_decode(get($operation));
    return $json instanceof stdClass ? $json : throw new RuntimeException("$operation: not a JSON object");
}

/** @param list<string> $dates */
function latest(array $dates): DateTimeImmutable
{
    return max(array_map(fn(string $date): DateTimeImmutable => new DateTimeImmutable($date), ['@0', ...$dates]));
}

/**
 * Safe to repeat. Activation is a GET that starts a bill, so it is sent only after a look at the
 * event list, and not while an earlier one may be on its way.
 */
function ensureActive(string $userId): void
{
    $events = get_object_vars(getObject('event-list'))[$userId] ?? null;
    if (latest($events->activationDates ?? []) > latest($events->removalDates ?? [])) {
        return;
    }
    if (time() < $_SESSION['tredict']['notBefore']) {
        throw new RuntimeException('an activation may be on its way');
    }
    $_SESSION['tredict']['notBefore'] = time() + 60;
    get('activate-user/' . rawurlencode($userId));
}

function connect(): never
{
    $handshake = getObject('init-register-handshake');
    $_SESSION['tredict'] = ['code' => $handshake->authorizationCode, 'active' => false, 'notBefore' => 0];
    header('Location: ' . baseUrl() . '/registrieren/?registerCode=' . rawurlencode($handshake->registerCode));
    page(303, 'On to Tredict.');
}

function landing(): never
{
    // Anyone can send an error, so its userId means nothing.
    if (isset($_GET['error'])) {
        page(400, 'Tredict could not link your account.');
    }
    $expected = $_SESSION['tredict']['code'] ?? null;
    $code = (string) filter_input(INPUT_GET, 'authorizationCode');
    $userId = (string) filter_input(INPUT_GET, 'userId');
    // No id, "." or ".." would change the path of the activation.
    if ($expected === null || !hash_equals($expected, $code) || in_array($userId, ['', '.', '..'], true)) {
        page(403, "That was not Tredict's answer to your request.");
    }
    // The code is spent on its first id. Store that with your customer now, in a unique column.
    $userId = $_SESSION['tredict']['userId'] ??= $userId;
    if (!$_SESSION['tredict']['active']) {
        ensureActive($userId);
        $_SESSION['tredict']['active'] = true;
    }
    page(200, "Connected as $userId.");
}

function page(int $status, string $text): never
{
    header('Content-Type: text/plain; charset=utf-8', response_code: $status);
    exit($text);
}

// PHP locks a session's file, so one customer's reloads take turns. Keep that if you move to Redis.
session_start(['cookie_httponly' => true, 'cookie_samesite' => 'Lax', 'gc_maxlifetime' => 7200]);
try {
    match (parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH)) {
        '/connect' => connect(),
        '/landing' => landing(),
        default => page(404, 'Open /connect to begin.'),
    };
} catch (RuntimeException $failure) {
    error_log($failure->getMessage());
    page(502, 'Tredict has not confirmed that. Reload this page in a minute.');
}
