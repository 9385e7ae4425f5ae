<?php

declare(strict_types=1);

namespace TredictKit;

/** Tredict's four calls. */
final class Api
{
    /** Tells one partner account from another, such as staging from production. */
    public readonly string $partner;

    /** @param ?string $formUrl where the browser finds the form, if that is not $baseUrl */
    public function __construct(
        private readonly Http $http,
        private readonly string $baseUrl,
        private readonly string $clientId,
        #[\SensitiveParameter] private readonly string $clientSecret,
        private readonly ?string $formUrl = null,
    ) {
        $this->partner = hash('sha256', $clientId . ' ' . rtrim($baseUrl, '/'));
    }

    /** @return array{string, string} the form's address, and the authorizationCode */
    public function handshake(): array
    {
        $codes = json_decode($this->get('init-register-handshake'));
        [$public, $private] = [$codes->registerCode ?? null, $codes->authorizationCode ?? null];
        if (!is_string($public) || !is_string($private) || $public === '' || $private === '') {
            throw new TredictException(Answer::missing('HTTP 200 without the codes'));
        }
        $form = rtrim($this->formUrl ?? $this->baseUrl, '/') . '/registrieren/?registerCode=' . rawurlencode($public);
        return [$form, $private];
    }

    public function eventList(): EventList
    {
        $requestedAt = Clock::now();
        return EventList::parse($this->get('event-list'), $requestedAt)
            ?? throw new TredictException(Answer::missing('HTTP 200 without an event list'));
    }

    public function activate(string $athlete): Answer
    {
        return $this->send('GET', 'activate-user/' . rawurlencode($athlete));
    }

    public function remove(string $athlete): Answer
    {
        return $this->send('DELETE', 'remove-user/' . rawurlencode($athlete));
    }

    /** @return array<string, string> what var_dump() and print_r() show, which leaves out the secret */
    public function __debugInfo(): array
    {
        return ['baseUrl' => $this->baseUrl, 'clientId' => $this->clientId];
    }

    private function get(string $operation): string
    {
        $answer = $this->send('GET', $operation);
        return $answer->kind === Answer::OK ? $answer->body : throw new TredictException($answer);
    }

    private function send(string $method, string $operation): Answer
    {
        $answer = $this->http->send($method, rtrim($this->baseUrl, '/') . "/user/partner/$operation", [
            'Authorization' => 'Basic ' . base64_encode("$this->clientId:$this->clientSecret"),
            'Accept' => 'application/json;charset=UTF-8',
        ]);
        if ($answer->kind !== Answer::OK) {
            error_log("Tredict: $operation: $answer->detail");
        }
        return $answer;
    }
}
