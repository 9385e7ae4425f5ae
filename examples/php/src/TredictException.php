<?php

declare(strict_types=1);

namespace TredictKit;

/** Tredict gave no handshake, or no event list. */
final class TredictException extends \RuntimeException
{
    public function __construct(public readonly Answer $answer)
    {
        parent::__construct("Tredict did not answer as expected: $answer->detail");
    }
}
