<?php

declare(strict_types=1);

namespace TredictKit;

/** What came of one request. Only after OK and UNCLEAR can it have taken effect. */
final class Answer
{
    public const OK = 'ok';
    public const UNCLEAR = 'unclear';
    public const REFUSED = 'refused';
    public const BAD_REQUEST = 'bad_request';
    public const UNAUTHORIZED = 'unauthorized';
    public const RATE_LIMITED = 'rate_limited';
    public const UNREACHABLE = 'unreachable';

    /**
     * @param string $detail for the log; it never quotes the body, which may hold a code
     * @param ?int $retryAfter after a 429: the pause before the next request, in milliseconds
     */
    private function __construct(
        public readonly string $kind,
        public readonly string $detail,
        public readonly string $body = '',
        public readonly ?int $retryAfter = null,
    ) {
    }

    public static function of(int $status, string $body, string $retryAfter): self
    {
        // A web page comes from a gateway or a firewall, whatever its status says.
        $isPage = str_starts_with(ltrim($body, " \t\r\n\xEF\xBB\xBF"), '<');
        $kind = match ($status) {
            200 => $isPage ? self::UNCLEAR : self::OK,
            403, 404 => $isPage ? self::UNCLEAR : self::REFUSED,
            400 => self::BAD_REQUEST,
            401 => self::UNAUTHORIZED,
            429 => self::RATE_LIMITED,
            default => self::UNCLEAR,
        };
        $pause = $status === 429 ? 1000 * min(max((int) $retryAfter, 0) ?: 15, 3600) : null;
        return new self($kind, "HTTP $status" . ($isPage ? ' (HTML)' : ''), $body, $pause);
    }

    /** For a request without a usable answer. If you cannot tell whether it was sent, say that it was. */
    public static function missing(string $detail, bool $sent = true): self
    {
        return new self($sent ? self::UNCLEAR : self::UNREACHABLE, $detail);
    }

    /** Whether this error number of curl means that no connection was made: proxy, DNS, TCP, TLS, certificate. */
    public static function curlSentNothing(int $error): bool
    {
        return in_array($error, [5, 6, 7, 35, 60], true);
    }
}
