<?php

declare(strict_types=1);

namespace TredictKit;

/**
 * Stores what each customer wants. The Worker then carries that out at Tredict.
 *
 * Take $customer from your session, never from the request. It must be an id that never changes.
 * A call that throws is safe to repeat.
 */
final class Links
{
    /** A condition for Store::where(): links that someone should look at. Its value is stuckSince(). */
    public const PROBLEMS = "((due IS NOT NULL AND since < ?) OR problem = 'active_elsewhere')";

    private const CODE_LIFE = 7 * 86_400_000;
    private const ATHLETE_ID = '/^[A-Za-z0-9_-]{1,64}$/D';

    public function __construct(private readonly Store $store, private readonly Api $api)
    {
    }

    /**
     * Returns the address of Tredict's form. Earlier codes stay valid, since another tab may come back with one.
     *
     * @throws TredictException if Tredict gives no handshake, or the customer has had ten within a minute
     */
    public function begin(string $customer): string
    {
        self::check($customer);
        $now = Clock::now();
        $this->store->deleteUnspentCodes($customer, $now - self::CODE_LIFE);
        $recent = array_filter($this->store->codesOf($customer), fn(array $c): bool => $c['created'] > $now - 60_000);
        if (count($recent) >= 10) {
            // One customer must not use up everybody's rate limit.
            throw new TredictException(Answer::missing('ten handshakes for one customer in a minute', sent: false));
        }
        [$form, $code] = $this->api->handshake();
        $this->store->addCode($customer, hash('sha256', $code), $now);
        return $form;
    }

    /**
     * Checks the callback to your landing page. A reload changes nothing.
     *
     * @param array<array-key, mixed> $query such as $_GET
     * @return 'accepted'|'already_connected'|'taken'|'failed'|'rejected'
     */
    public function complete(string $customer, array $query): string
    {
        self::check($customer);
        // Anyone can send an error, so its userId means nothing.
        if (isset($query['error'])) {
            return 'failed';
        }
        [$secret, $athlete] = [$query['authorizationCode'] ?? null, $query['userId'] ?? null];
        if (!is_string($secret) || !is_string($athlete) || !preg_match(self::ATHLETE_ID, $athlete)) {
            return 'rejected';
        }
        $code = hash('sha256', $secret);
        return $this->store->retrying(function () use ($customer, $code, $athlete): ?string {
            $given = array_column($this->store->codesOf($customer), null, 'code')[$code] ?? null;
            $link = $this->store->link($athlete);
            if ($given === null || ($given['athlete'] ?? $athlete) !== $athlete) {
                return 'rejected';
            }
            if ($link->code === $code) {
                return $link->isWanted() ? 'accepted' : 'rejected';
            }
            if ($given['created'] < Clock::now() - self::CODE_LIFE) {
                return 'rejected';
            }
            if ($obstacle = $this->obstacle($customer, $link)) {
                return $obstacle;
            }
            $spent = $given['athlete'] !== null || $this->store->spendCode($customer, $code, $athlete);
            return $spent ? $this->claim($customer, $link, $link->with(code: $code)) : null;
        });
    }

    /**
     * Takes over an athlete whom you connected before you used this code.
     *
     * @return 'accepted'|'already_connected'|'taken'
     */
    public function adopt(string $customer, string $athlete): string
    {
        self::check($customer);
        if (!preg_match(self::ATHLETE_ID, $athlete)) {
            throw new \InvalidArgumentException('An athlete\'s id has 1 to 64 letters, digits, "-" or "_".');
        }
        return $this->store->retrying(function () use ($customer, $athlete): ?string {
            $link = $this->store->link($athlete);
            return $this->obstacle($customer, $link)
                ?? $this->claim($customer, $link, $link->with(code: null, settles: max($link->settles, 1)));
        });
    }

    /** Has the customer's athlete removed, and voids the forms that they have open. */
    public function cancel(string $customer): void
    {
        self::check($customer);
        $this->store->retrying(function () use ($customer): ?bool {
            // First, so that the Worker finds no code for a link that complete() is saving at this moment.
            $this->store->deleteCodes($customer);
            $link = $this->store->where('holder = ?', $customer)[0] ?? null;
            return !$link || $this->store->save($link, $link->become(Link::REMOVING, Clock::now())) ? true : null;
        });
    }

    /** The link that the customer has, or else their latest. */
    public function find(string $customer): ?Link
    {
        self::check($customer);
        $order = 'ORDER BY holder IS NULL, due IS NULL, since DESC LIMIT 1';
        return $this->store->where("customer = ? $order", $customer)[0] ?? null;
    }

    /** @return list<Link> those that have waited for 15 minutes, or whose athlete was active already */
    public function problems(): array
    {
        return $this->store->where(self::PROBLEMS . ' ORDER BY since', self::stuckSince());
    }

    public static function stuckSince(): int
    {
        return Clock::now() - 15 * 60_000;
    }

    /** The code does not vouch for the athlete's id, which the customer can edit. */
    private function obstacle(string $customer, Link $link): ?string
    {
        if (!$link->hasEnded() && $link->customer !== $customer) {
            return 'taken';
        }
        $other = $this->store->where('holder = ? AND athlete <> ?', $customer, $link->athlete);
        return $other ? 'already_connected' : null;
    }

    private function claim(string $customer, Link $old, Link $new): ?string
    {
        $new = $new->with(customer: $customer, partner: $this->api->partner)->become(Link::ACTIVATING, Clock::now());
        return $this->store->save($old, $new) ? 'accepted' : null;
    }

    private static function check(string $customer): void
    {
        if (strlen($customer) > 255 || !preg_match('/^\P{Cc}+$/uD', $customer)) {
            throw new \InvalidArgumentException('A customer\'s id has 1 to 255 bytes of UTF-8, and no control code.');
        }
    }
}
