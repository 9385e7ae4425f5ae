<?php

declare(strict_types=1);

namespace TredictKit;

/**
 * One athlete's row, and the rules by which it changes. It has no SQL, HTTP or clock in it.
 * Times are milliseconds since 1970.
 */
final class Link
{
    public const ACTIVATING = 'activating';
    public const ACTIVE = 'active';
    public const REMOVING = 'removing';
    public const REMOVED = 'removed';
    public const NEEDS_HANDSHAKE = 'needs_handshake';

    /**
     * @param ?string $code the hash of the authorizationCode that made the link, unless it was adopted
     * @param string $partner the client id and the address under which the link was made
     * @param int $since when the status began
     * @param ?int $due when the worker has something to do, if it has
     * @param bool $tried whether a request has been sent since the status began
     * @param 'active'|'inactive'|'doubt' $known what our last 200, or the last current event list, said
     * @param int $dates how many activation and removal dates the list has once it shows all our requests
     * @param int $settles a list requested from then on is current, whatever it shows; 0 before our first request
     * @param int $version counts the saves, so that two processes never overwrite each other
     */
    public function __construct(
        public readonly string $athlete,
        public readonly string $customer = '',
        public readonly ?string $code = null,
        public readonly string $partner = '',
        public readonly string $status = self::REMOVED,
        public readonly int $since = 0,
        public readonly ?int $due = null,
        public readonly ?string $problem = null,
        public readonly bool $tried = false,
        public readonly string $known = 'inactive',
        public readonly int $dates = 0,
        public readonly int $settles = 0,
        public readonly int $version = 0,
    ) {
    }

    public function with(mixed ...$changes): self
    {
        return new self(...[...get_object_vars($this), ...$changes]);
    }

    /** Whether the customer has this athlete, or is about to. */
    public function isWanted(): bool
    {
        return $this->status === self::ACTIVATING || $this->status === self::ACTIVE;
    }

    public function hasEnded(): bool
    {
        return $this->status === self::REMOVED || $this->status === self::NEEDS_HANDSHAKE;
    }

    public function become(string $status, int $now, ?string $problem = null): self
    {
        $due = $status === self::ACTIVATING || $status === self::REMOVING ? $now : null;
        return $this->with(status: $status, since: $now, due: $due, problem: $problem, tried: false);
    }

    /** The pause grows with the time that the link has waited, from one second to five minutes. */
    public function later(int $now, string $problem, ?int $retryAfter = null): self
    {
        $pause = $retryAfter ?? max(1000, min(intdiv($now - $this->since, 2), 300_000));
        return $this->with(due: $now + $pause, problem: $problem);
    }

    /** Only the removal of an athlete whom we know to be active can go without a look at the event list. */
    public function needsLook(string $partner): bool
    {
        return $this->status !== self::REMOVING || $this->known !== 'active' || $this->partner !== $partner;
    }

    /** If the result is still due, the request may be sent. */
    public function afterLook(EventList $list, string $partner, int $now): self
    {
        // With another partner's settings, Tredict would call the athlete unknown while the bill runs on.
        if ($this->partner !== $partner && !$list->has($this->athlete)) {
            return $this->later($now, 'other_partner');
        }
        $active = $list->isActive($this->athlete);
        // The callback does not prove whose id it carries, so it cannot claim an athlete who is active already.
        if ($active && $this->settles === 0) {
            return $this->become(self::NEEDS_HANDSHAKE, $now, 'active_elsewhere');
        }
        $dates = $list->dates($this->athlete);
        $showsOurRequests = $dates >= $this->dates;
        $link = $this->with(partner: $partner);
        if ($showsOurRequests || $list->requestedAt >= $this->settles) {
            $link = $link->with(known: $active ? 'active' : 'inactive', dates: $dates);
        }
        if ($link->known === 'doubt') {
            $link = $link->later($now, $link->problem === 'contradicted' ? 'contradicted' : Answer::UNCLEAR);
            return $link->with(due: max($now + 1, min($link->due, $link->settles)));
        }
        if ($link->status === self::ACTIVATING) {
            return $link->known === 'active' ? $link->become(self::ACTIVE, $now) : $link;
        }
        $removalIsShown = $this->tried && $this->known === 'doubt' && $showsOurRequests && !$active;
        return $removalIsShown ? $link->become(self::REMOVED, $now) : $link;
    }

    /** Saved before the request leaves, so that a crash counts as a request in doubt. */
    public function sending(int $answerBy, int $settleTime): self
    {
        return $this->with(
            tried: true,
            known: 'doubt',
            dates: $this->dates + 1,
            settles: $answerBy + $settleTime,
            due: $answerBy,
            problem: null,
        );
    }

    /**
     * The customer may have changed their mind during the request. Then tried is false, and their wish stays due.
     *
     * @param self $before the link as it was before sending()
     * @param bool $listed whether the event list had the athlete
     */
    public function afterAnswer(Answer $answer, self $before, bool $listed, int $now, int $settleTime): self
    {
        $activation = $before->status === self::ACTIVATING;
        if ($answer->kind === Answer::OK) {
            $link = $this->with(known: $activation ? 'active' : 'inactive', settles: $now + $settleTime);
            return $this->tried ? $link->become($activation ? self::ACTIVE : self::REMOVED, $now) : $link;
        }
        // A gateway can send a 403 or 404 too. Tredict would not, for an athlete who is linked and has no
        // dates yet, or for the removal of an active one.
        $contradicted = $answer->kind === Answer::REFUSED
            && ($activation ? $listed && $before->dates === 0 : $before->known === 'active');
        if ($contradicted || $answer->kind === Answer::UNCLEAR) {
            $problem = $contradicted ? 'contradicted' : $answer->kind;
            return $this->with(settles: $now + $settleTime, due: $now, problem: $problem);
        }
        $link = $this->with(known: $before->known, dates: $before->dates, settles: $before->settles);
        if ($answer->kind !== Answer::REFUSED) {
            return $link->later($now, $answer->kind, $answer->retryAfter);
        }
        if (!$this->tried) {
            return $link;
        }
        return $activation ? $link->become(self::NEEDS_HANDSHAKE, $now, 'refused') : $link->become(self::REMOVED, $now);
    }
}
