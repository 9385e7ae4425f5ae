<?php

declare(strict_types=1);

namespace Tests;

use PHPUnit\Framework\Attributes\After;
use PHPUnit\Framework\Attributes\Before;
use PHPUnit\Framework\IncompleteTest;
use PHPUnit\Framework\SkippedTest;
use RuntimeException;
use Throwable;

/**
 * Gives each test of the TestCase that uses it a partner at the Tredict mock, from setUp() on.
 *
 * TREDICT_MOCK                the command that starts the mock, if it is not tredict-mock
 * MOCK_START_SECONDS          how long its start may take, if not 120
 * MOCK_URL                    a running mock to use instead
 * TREDICT_MOCK_CONTROL_TOKEN  its control token, if it has one
 */
trait TredictMock
{
    /** @var array{baseUrl: string, clientId: string, clientSecret: string} Give these to your backend. */
    protected array $partner;
    private string $tredictJournal = '';

    /**
     * Calls one of this partner's control routes, such as /faults, and returns the answer's JSON.
     *
     * @param array<string, mixed>|null $body
     */
    protected function control(string $method, string $path, ?array $body = null): mixed
    {
        $path = '/partners/' . rawurlencode($this->partner['clientId']) . $path;
        return self::callTredictMock($this->partner['baseUrl'], $method, $path, $body);
    }

    /**
     * Fills in the form, given its address or only its registerCode.
     *
     * @param array{userId?: string, outcome?: string} $athlete
     * @return array{userId: string, redirectUrl: string}
     */
    protected function playAthlete(string $form, array $athlete = []): array
    {
        parse_str((string) parse_url($form, PHP_URL_QUERY), $query);
        $path = '/handshakes/' . rawurlencode($query['registerCode'] ?? $form) . '/complete';
        return self::callTredictMock($this->partner['baseUrl'], 'POST', $path, $athlete);
    }

    /** @return array<string, mixed> The athlete, as soon as they have this state. */
    protected function waitFor(string $userId, string $state, string $timeout = '5s'): array
    {
        $query = http_build_query(['waitFor' => $state, 'timeout' => $timeout], arg_separator: '&');
        return $this->control('GET', '/users/' . rawurlencode($userId) . "?$query");
    }

    /** @return list<array{kind: string, userId?: string, message: string}> */
    protected function findings(): array
    {
        return $this->control('GET', '/findings')['findings'];
    }

    /**
     * PHPUnit 9 reads only the annotation, and 12 only the attribute.
     *
     * @before
     */
    #[Before]
    protected function createTredictPartner(): void
    {
        $url = rtrim(getenv('MOCK_URL') ?: self::startTredictMock(), '/');
        ['clientId' => $id, 'clientSecret' => $secret] = self::callTredictMock($url, 'POST', '/partners');
        $this->partner = ['baseUrl' => $url, 'clientId' => $id, 'clientSecret' => $secret];
    }

    /** @after */
    #[After]
    protected function deleteTredictPartner(): void
    {
        if (isset($this->partner) && $this->tredictJournal === '') {
            // PHPUnit tells of a failure only after this, when the partner is gone.
            $this->tredictJournal = $this->readTredictJournal();
            $this->control('DELETE', '');
        }
    }

    protected function onNotSuccessfulTest(Throwable $t): never
    {
        try {
            $this->deleteTredictPartner(); // PHPUnit leaves it out after a tearDown() that throws.
        } catch (RuntimeException $error) {
            $this->tredictJournal = $this->tredictJournal ?: $error->getMessage();
        }
        if ($this->tredictJournal !== '' && !$t instanceof SkippedTest && !$t instanceof IncompleteTest) {
            echo "\nTredict journal of {$this->toString()}\n$this->tredictJournal\n";
        }
        parent::onNotSuccessfulTest($t);
    }

    private function readTredictJournal(): string
    {
        $journal = $this->control('GET', '/requests');
        $found = $this->control('GET', '/findings');
        $lines = ['Calls: ' . (count($journal['requests']) + $journal['discarded'])];
        foreach ($journal['requests'] as $call) {
            $result = ($call['status'] ?? 'dropped') . (isset($call['reason']) ? " ($call[reason])" : '');
            $lines[] = "  $call[at] $call[method] $call[path] -> $result";
        }
        foreach (['Finding' => 'findings', 'Hint' => 'hints'] as $label => $key) {
            foreach ($found[$key] ?? [] as $each) {
                $lines[] = "$label $each[kind]: $each[message]";
            }
        }
        return implode("\n", $lines);
    }

    private static function startTredictMock(): string
    {
        // So that the later tests, of every class, do not each wait again.
        if (isset($GLOBALS['tredictMockFailure'])) {
            throw new RuntimeException($GLOBALS['tredictMockFailure']);
        }
        $command = getenv('TREDICT_MOCK') ?: 'tredict-mock';
        $seconds = (float) getenv('MOCK_START_SECONDS') ?: 120;
        // A file, because reading from a pipe has no time limit.
        $output = tempnam(sys_get_temp_dir(), 'tredict-mock');
        $mock = @proc_open([$command, '--port', '0', '--quiet'], [['null'], ['file', $output, 'w']], $pipes);
        register_shutdown_function(self::stopTredictMock(...), $mock, $output);
        $deadline = microtime(true) + $seconds;
        do {
            usleep(20_000);
            if (preg_match('/^Tredict mock ready at (\S+)\s/m', file_get_contents($output), $ready)) {
                putenv("MOCK_URL=$ready[1]"); // for the later tests of every class
                return $ready[1];
            }
            $status = $mock ? proc_get_status($mock) : ['running' => false, 'exitcode' => 127];
        } while ($status['running'] && microtime(true) < $deadline);
        throw new RuntimeException($GLOBALS['tredictMockFailure'] = match (true) {
            $status['running']
                => "$command was not ready after $seconds s. Run it by hand to see why, or raise MOCK_START_SECONDS.",
            $status['exitcode'] === 127
                => "Cannot run $command. Put tredict-mock on the PATH, or set TREDICT_MOCK or MOCK_URL.",
            default => "$command ended with $status[exitcode] before the mock was ready. See its standard error.",
        });
    }

    /** @param resource|false $mock */
    private static function stopTredictMock(mixed $mock, string $output): void
    {
        // SIGTERM, and SIGKILL five seconds later.
        foreach ([15, 9] as $signal) {
            if ($mock && proc_get_status($mock)['running']) {
                proc_terminate($mock, $signal);
                for ($i = 0; $i < 250 && proc_get_status($mock)['running']; $i++) {
                    usleep(20_000);
                }
            }
        }
        unlink($output);
    }

    /** @param array<string, mixed>|null $body */
    private static function callTredictMock(string $url, string $method, string $path, ?array $body = null): mixed
    {
        $token = (string) getenv('TREDICT_MOCK_CONTROL_TOKEN');
        // Unlike curl, a stream takes no proxy from the environment.
        $stream = @fopen("$url/_mock$path", 'r', context: stream_context_create(['http' => [
            'method' => $method,
            'header' => ['Content-Type: application/json', ...($token === '' ? [] : ["Authorization: Bearer $token"])],
            'content' => $body === null ? '' : json_encode($body, JSON_THROW_ON_ERROR),
            'ignore_errors' => true,
            'follow_location' => 0,
            'timeout' => 70, // The longest waitFor is a minute.
        ]])) ?: throw new RuntimeException("No mock answers at $url (" . (error_get_last()['message'] ?? '') . ').');
        $status = (int) explode(' ', stream_get_meta_data($stream)['wrapper_data'][0])[1];
        $answer = (string) stream_get_contents($stream);
        if ($status >= 300) {
            $detail = json_decode($answer)->detail ?? $answer;
            throw new RuntimeException("The mock refused $method $path with $status: $detail");
        }
        return json_decode($answer ?: 'null', true, flags: JSON_THROW_ON_ERROR);
    }
}
