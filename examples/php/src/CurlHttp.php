<?php

declare(strict_types=1);

namespace TredictKit;

final class CurlHttp implements Http
{
    public function send(string $method, string $url, array $headers): Answer
    {
        $retryAfter = '';
        // A new handle each time, since curl repeats a request by itself on a connection that it has used before.
        $curl = curl_init($url);
        curl_setopt_array($curl, [
            CURLOPT_CUSTOMREQUEST => $method,
            CURLOPT_HTTPHEADER => array_map(fn(string $name): string => "$name: $headers[$name]", array_keys($headers)),
            CURLOPT_RETURNTRANSFER => true,
            CURLOPT_TIMEOUT => self::TIMEOUT_SECONDS,
            CURLOPT_HEADERFUNCTION => function (\CurlHandle $curl, string $line) use (&$retryAfter): int {
                $retryAfter = preg_match('/^Retry-After:(.*)/i', $line, $found) ? $found[1] : $retryAfter;
                return strlen($line);
            },
        ]);
        $body = curl_exec($curl);
        return is_string($body)
            ? Answer::of(curl_getinfo($curl, CURLINFO_RESPONSE_CODE), $body, $retryAfter)
            : Answer::missing(curl_error($curl), sent: !Answer::curlSentNothing(curl_errno($curl)));
    }
}
