<?php

declare(strict_types=1);

namespace TredictKit;

/** Activates and removes athletes. Any number of processes may run it at once, and may be killed at any point. */
final class Worker
{
    public const SETTLE_SECONDS = 120;

    private const BATCH = 1000;
    private const PASS_TIME = 20_000;
    private const TIME_TO_SEND = 5000;

    private readonly int $settleTime;

    /**
     * @param int $settleSeconds how long Tredict may take to carry out a request and show it in the event
     *     list. Shorten it only for the mock: too short a time can bill an athlete twice.
     */
    public function __construct(
        private readonly Store $store,
        private readonly Api $api,
        int $settleSeconds = self::SETTLE_SECONDS,
    ) {
        if ($settleSeconds < 1) {
            throw new \InvalidArgumentException('The settle time must be at least one second.');
        }
        $this->settleTime = $settleSeconds * 1000;
    }

    /** One pass over the links that are due, or only over those of one customer. */
    public function work(?string $customer = null): void
    {
        $start = Clock::now();
        $due = $customer === null
            ? $this->store->where('due <= ? ORDER BY due LIMIT ' . self::BATCH, $start)
            : $this->store->where('due <= ? AND customer = ?', $start, $customer);
        // One list serves the whole pass. It is requested after the rows were read, so it is newer than they are.
        $list = null;
        foreach ($due as $link) {
            if (Clock::now() > $start + self::PASS_TIME || $this->isRateLimited()) {
                return;
            }
            if ($this->wasCancelledMeanwhile($link)) {
                $this->store->save($link, $link->become(Link::REMOVING, Clock::now()));
            } elseif (!$link->needsLook($this->api->partner)) {
                $this->send($link, $link, listed: true);
            } else {
                $this->lookAndSend($link, $list ??= $this->readList());
            }
        }
    }

    /** A 429 for one link pauses all processes. */
    private function isRateLimited(): bool
    {
        return $this->store->where('due > ? AND problem = ? LIMIT 1', Clock::now(), Answer::RATE_LIMITED) !== [];
    }

    /** A cancellation that crosses the callback finds no link yet, but it deletes the callback's code. */
    private function wasCancelledMeanwhile(Link $link): bool
    {
        return $link->status === Link::ACTIVATING && $link->code !== null
            && !in_array($link->code, array_column($this->store->codesOf($link->customer), 'code'), true);
    }

    private function readList(): EventList|Answer
    {
        try {
            return $this->api->eventList();
        } catch (TredictException $failure) {
            return $failure->answer;
        }
    }

    private function lookAndSend(Link $link, EventList|Answer $list): void
    {
        $now = Clock::now();
        $next = $list instanceof EventList
            ? $link->afterLook($list, $this->api->partner, $now)
            : $link->later($now, $list->kind === Answer::REFUSED ? Answer::UNCLEAR : $list->kind, $list->retryAfter);
        if ($list instanceof EventList && $next->due !== null && $next->due <= $now) {
            $this->send($link, $next, $list->has($link->athlete));
        } else {
            $this->store->save($link, $next);
        }
    }

    private function send(Link $stored, Link $before, bool $listed): void
    {
        $sendBy = Clock::now() + self::TIME_TO_SEND;
        $sent = $before->sending($sendBy + Http::TIMEOUT_SECONDS * 1000, $this->settleTime);
        // Of several processes, only the one whose save succeeds may send.
        if (!$this->store->save($stored, $sent)) {
            return;
        }
        $answer = match (true) {
            Clock::now() > $sendBy => Answer::missing('the database was too slow', sent: false),
            $before->status === Link::ACTIVATING => $this->api->activate($before->athlete),
            default => $this->api->remove($before->athlete),
        };
        $this->store->retrying(function () use ($answer, $before, $sent, $listed): ?bool {
            $link = $this->store->link($sent->athlete);
            // Another process may have read the outcome in the list, and gone on.
            if ([$link->known, $link->dates, $link->settles] !== [$sent->known, $sent->dates, $sent->settles]) {
                return true;
            }
            $next = $link->afterAnswer($answer, $before, $listed, Clock::now(), $this->settleTime);
            return $this->store->save($link, $next) ? true : null;
        });
    }
}
