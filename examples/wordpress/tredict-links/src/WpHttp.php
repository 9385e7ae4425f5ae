<?php

declare(strict_types=1);

namespace TredictKit\WordPress;

use TredictKit\Answer;
use TredictKit\Http;

final class WpHttp implements Http
{
    public function send(string $method, string $url, array $headers): Answer
    {
        // For the event list, which grows with each month of each athlete.
        wp_raise_memory_limit('tredict');
        $curl = null;
        $prepare = static function (\CurlHandle $handle) use (&$curl): void {
            $curl = $handle;
            // If curl cannot unzip an answer, WordPress sends the request again. So WordPress unzips it.
            curl_setopt($handle, CURLOPT_HTTP_CONTENT_DECODING, false);
            curl_setopt($handle, CURLOPT_ENCODING, 'gzip');
        };
        add_action('http_api_curl', $prepare, PHP_INT_MAX);
        $response = wp_remote_request($url, [
            'method' => $method,
            'headers' => $headers,
            'timeout' => self::TIMEOUT_SECONDS,
            'redirection' => 0,
        ]);
        remove_action('http_api_curl', $prepare, PHP_INT_MAX);

        if (is_wp_error($response)) {
            $unsent = $response->get_error_code() === 'http_request_not_executed'
                || ($curl && Answer::curlSentNothing(curl_errno($curl)));
            return Answer::missing($response->get_error_message(), sent: !$unsent);
        }
        return Answer::of(
            (int) wp_remote_retrieve_response_code($response),
            wp_remote_retrieve_body($response),
            (string) current((array) wp_remote_retrieve_header($response, 'retry-after')),
        );
    }
}
