<?php

// A Tredict onboarding in PHP 8.1 or later, with the curl extension. Open /connect to begin.

declare(strict_types=1);

function baseUrl(): string
{
    return rtrim(getenv('TREDICT_BASE_URL') ?: 'http://127.0.0.1:8480', '/');
}

function clientId(): string
{
    return getenv('TREDICT_CLIENT_ID') ?: 'demo';
}

function settleSeconds(): float
{
    $seconds = getenv('TREDICT_SETTLE_SECONDS');
    return is_numeric($seconds) && $seconds >= 1 ? (float) $seconds : 120;
}

/** Uses a new handle each time: on a reused connection, curl repeats a GET that gets no answer. */
function get(string $operation): string
{
    $curl = curl_init(baseUrl() . "/user/partner/$operation");
    curl_setopt_array($curl, [
        CURLOPT_USERNAME => clientId(),
        CURLOPT_PASSWORD => getenv('TREDICT_CLIENT_SECRET') ?: 'demo-secret',
        CURLOPT_RETURNTRANSFER => true,
        CURLOPT_TIMEOUT => 10,
    ]);
    $body = curl_exec($curl);
    $status = curl_getinfo($curl, CURLINFO_RESPONSE_CODE);
    if (!is_string($body) || str_starts_with(ltrim($body), '<')) {
        throw new RuntimeException("$operation: " . (curl_error($curl) ?: "a gateway's page, $status"));
    }
    if (str_starts_with($operation, 'activate-user') && in_array($status, [403, 404], true)) {
        throw new DomainException("$operation: $status");
    }
    return $status === 200 ? $body : throw new RuntimeException("$operation: $status");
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
    $askedAt = microtime(true);
    $events = get_object_vars(getObject('event-list'))[$userId] ?? null;
    if (latest($events->activationDates ?? []) > latest($events->removalDates ?? [])) {
        return;
    }
    if ($askedAt < ($_SESSION['tredict']['notBefore'] ?? 0)) {
        throw new RuntimeException('an activation may be on its way');
    }
    $_SESSION['tredict']['notBefore'] = microtime(true) + settleSeconds();
    get('activate-user/' . rawurlencode($userId));
}

function claimFile(string $userId): string
{
    return sys_get_temp_dir() . '/tredict-athlete-' . hash('sha256', serialize([baseUrl(), clientId(), $userId]));
}

/** Only the first customer can create an athlete's file. In your own backend, this is a unique column. */
function claim(string $userId): bool
{
    $file = claimFile($userId);
    if (@fopen($file, 'x')) {
        return true;
    }
    return file_exists($file) ? false : throw new RuntimeException("cannot create $file");
}

function connect(): never
{
    $handshake = getObject('init-register-handshake');
    // Another tab may still come back with an earlier code.
    $_SESSION['tredict']['codes'][] = $handshake->authorizationCode;
    $_SESSION['tredict']['active'] = false;
    header('Location: ' . baseUrl() . '/registrieren/?registerCode=' . rawurlencode($handshake->registerCode));
    page(303, 'On to Tredict.');
}

function landing(): never
{
    // Anyone can send an error, so its userId means nothing.
    if (isset($_GET['error'])) {
        page(400, 'Tredict could not link your account.');
    }
    $code = (string) filter_input(INPUT_GET, 'authorizationCode');
    $userId = (string) filter_input(INPUT_GET, 'userId');
    $matches = array_filter($_SESSION['tredict']['codes'] ?? [], fn(string $own): bool => hash_equals($own, $code));
    // No id, "." or ".." would change the path of the activation.
    if (!$matches || in_array($userId, ['', '.', '..'], true)) {
        page(403, "That was not Tredict's answer to your request.");
    }
    // The code does not vouch for the id, which the customer can edit.
    $_SESSION['tredict']['userId'] ??= claim($userId) ? $userId : page(409, 'That athlete is taken.');
    if ($_SESSION['tredict']['userId'] !== $userId) {
        page(409, 'You already have another athlete.');
    }
    if (!$_SESSION['tredict']['active']) {
        try {
            ensureActive($userId);
        } catch (DomainException) {
            // No retry can mend Tredict's own 403 or 404, so the customer may connect another athlete.
            $_SESSION['tredict'] = ['codes' => array_diff($_SESSION['tredict']['codes'], $matches), 'active' => false];
            unlink(claimFile($userId));
            page(403, 'Tredict has refused that athlete. Please connect again.');
        }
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
    page(502, 'Tredict has not confirmed that. Reload this page in two minutes.');
}
