<?php

declare(strict_types=1);

namespace Tests;

use PHPUnit\Framework\TestCase;

final class OnboardingTest extends TestCase
{
    use TredictMock;

    private $backend;
    private $database;
    private $log;
    private $url;
    private $browser;

    /** Start your own backend here, with the partner's baseUrl, clientId and clientSecret. */
    protected function setUp(): void
    {
        $command = [PHP_BINARY, '-q', '-S', '127.0.0.1:0', __DIR__ . '/../php/index.php'];
        $this->backend = proc_open($command, [2 => ['pipe', 'w']], $pipes, env_vars: [
            'TREDICT_BASE_URL' => $this->partner['baseUrl'],
            'TREDICT_CLIENT_ID' => $this->partner['clientId'],
            'TREDICT_CLIENT_SECRET' => $this->partner['clientSecret'],
            'TREDICT_DATABASE' => 'sqlite:' . ($this->database = tempnam(sys_get_temp_dir(), 'links')),
        ]);
        $this->log = $pipes[2];
        $this->assertSame(1, preg_match('~http://[\d.:]+~', $started = fgets($this->log), $found), $started);
        $this->url = $found[0];
        $this->control('PATCH', '', ['landingUrl' => "$this->url/landing"]);

        $this->browser = curl_init();
        curl_setopt_array($this->browser, [CURLOPT_COOKIEFILE => '', CURLOPT_PROXY => '']);
    }

    protected function tearDown(): void
    {
        if ($this->backend) {
            proc_terminate($this->backend);
            proc_close($this->backend);
            unlink($this->database);
        }
    }

    public function testALostAnswerBillsOneMonth(): void
    {
        $this->control('POST', '/faults', ['operation' => 'activate-user', 'drop' => true, 'when' => 'after']);
        $this->open("$this->url/connect");
        $form = curl_getinfo($this->browser, CURLINFO_REDIRECT_URL);
        $landing = $this->playAthlete($form, ['userId' => 'ann'])['redirectUrl'];

        $this->assertStringContainsString('not confirmed', $this->open($landing));
        $this->assertStringContainsString('Connected as ann.', $this->open($landing));

        $this->assertSame(1, $this->waitFor('ann', 'active')['monthsBilled']);
        $this->assertSame([], $this->findings());
    }

    private function open(string $url): string
    {
        curl_setopt_array($this->browser, [CURLOPT_URL => $url, CURLOPT_RETURNTRANSFER => true]);
        return curl_exec($this->browser);
    }
}
