<?php

// A small site on the classes in src/, which are what you copy. Open / to begin.

declare(strict_types=1);

namespace TredictKit;

[$links, $worker] = require __DIR__ . '/setup.php';

// Stands for your login: each browser is a customer. SameSite keeps other sites from posting in their name.
$cookie = ['path' => '/', 'httponly' => true, 'samesite' => 'Lax'];
$known = filter_input(INPUT_COOKIE, 'customer');
$session = $known ?: bin2hex(random_bytes(16));
// A post from another site comes without the cookie, and must not replace it.
if (!$known && $_SERVER['REQUEST_METHOD'] === 'GET') {
    setcookie('customer', $session, ['expires' => time() + 400 * 86_400] + $cookie);
}
$customer = hash('sha256', $session);

[$status, $notice] = [200, ''];
switch ($_SERVER['REQUEST_METHOD'] . ' ' . parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH)) {
    case 'GET /':
        break;
    case 'GET /connect':
        try {
            header('Location: ' . $links->begin($customer), response_code: 303);
            exit;
        } catch (TredictException) {
            [$status, $notice] = [503, 'Tredict cannot be reached. Please try again in a minute.'];
        }
        break;
    case 'GET /landing':
        [$status, $notice] = match ($links->complete($customer, $_GET)) {
            'accepted' => [200, ''],
            'already_connected' => [409, 'You already have another athlete.'],
            'taken' => [409, 'That athlete is taken.'],
            'failed' => [400, 'Tredict could not link your account.'],
            'rejected' => [403, 'That was not Tredict\'s answer to your request, or it is out of date.'],
        };
        break;
    case 'POST /cancel':
        $links->cancel($customer);
        break;
    case 'POST /delete':
        // Cancel first: once the customer is gone, nothing would stop their bill.
        $links->cancel($customer);
        if ($known) {
            setcookie('customer', '', $cookie);
        }
        break;
    default:
        http_response_code(404);
        exit('Open / to begin.');
}

// So that the customer need not wait for the next pass of worker.php.
if ($status === 200) {
    $worker->work($customer);
}

$link = $links->find($customer);
$state = match ($link?->status) {
    Link::ACTIVATING => 'Tredict has not confirmed the connection yet.',
    Link::ACTIVE => "Connected as $link->athlete.",
    Link::REMOVING => 'Cancelled. Tredict has not confirmed that yet.',
    Link::NEEDS_HANDSHAKE => 'That athlete could not be activated. Please connect again.',
    default => 'Not connected.',
};
header('Cache-Control: no-store', response_code: $status);
header('X-Frame-Options: DENY');
?>
<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<?= $link?->due && !$notice ? '<meta http-equiv="refresh" content="2; url=/">' : '' ?>
<title>Tredict with PHP</title>
<h1>Tredict with PHP</h1>
<p role="alert"><?= htmlspecialchars($notice, ENT_NOQUOTES) ?></p>
<p><?= htmlspecialchars($state, ENT_NOQUOTES) ?></p>
<p><a href="/connect">Connect to Tredict</a></p>
<form method="post">
  <button formaction="/cancel">Cancel the connection</button>
  <button formaction="/delete">Delete my account</button>
</form>
</html>
