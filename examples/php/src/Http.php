<?php

declare(strict_types=1);

namespace TredictKit;

interface Http
{
    public const TIMEOUT_SECONDS = 10;

    /**
     * Sends the request once, and follows no redirect. An activation is a GET that starts a bill, so a
     * library that repeats a GET by itself can bill twice.
     *
     * @param array<string, string> $headers
     */
    public function send(string $method, string $url, array $headers): Answer;
}
