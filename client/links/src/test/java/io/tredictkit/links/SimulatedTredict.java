package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * As bad as the guarantees allow: a request's delay and the list's lag add up to the settle time.
 */
final class SimulatedTredict implements Tredict {
  final Map<String, SimulatedAthlete> athletes = new LinkedHashMap<>();

  private final World world;
  private final VirtualTime time;
  private final Random random;
  private final long longestLag;
  private final long longestDelay;
  private final int limit;
  private final boolean tellsWhenToRetry;
  private long window;
  private int used;
  private int codes;

  SimulatedTredict(World world) {
    this.world = world;
    time = world.time;
    random = world.random;
    long settle = world.settleTime.toMillis();
    longestLag = world.oneOf(0L, settle / 2, settle - 1);
    longestDelay = settle - longestLag;
    limit = world.oneOf(15, 40, 1000);
    tellsWhenToRetry = random.nextBoolean();
  }

  SimulatedAthlete register() {
    var athlete = new SimulatedAthlete("a" + athletes.size());
    athletes.put(athlete.id, athlete);
    return athlete;
  }

  @Override
  public Handshake handshake() {
    throwIfDown();
    String code = "code" + codes++;
    return new Handshake(code, code, time.instant().plusSeconds(3600));
  }

  @Override
  public URI form(Handshake handshake) {
    return URI.create(handshake.authorizationCode());
  }

  @Override
  public EventList eventList() {
    throwIfDown();
    Instant shown = time.instant().minusMillis(upTo(longestLag));
    Map<String, UserEvents> listed = new LinkedHashMap<>();
    for (SimulatedAthlete athlete : athletes.values()) {
      if (!athlete.firstLinked.isAfter(shown)) {
        listed.put(athlete.id, athlete.asOf(shown));
      }
    }
    world.count("lists");
    time.sleep(world.mishap() ? world.anyTime(300_000) : world.anyTime(500));
    world.mayCrash();
    return new EventList(listed);
  }

  @Override
  public SendOutcome send(Step step, String userId, Duration within) {
    world.mayCrash();
    long deadline = time.millis() + within.toMillis();
    if (world.mishap()) {
      // The client's own pause, or a slow connect.
      time.sleep(upTo(within.toMillis()));
    }
    if (world.mishap()) {
      return new SendOutcome.Refused(new TransportException("no connection", null));
    }
    world.judgeSend(step, athletes.get(userId));
    SendOutcome outcome = exchange(step, userId, deadline);
    world.mayCrash();
    return outcome;
  }

  private SendOutcome exchange(Step step, String userId, long deadline) {
    RateLimitException refusal = rateLimit();
    if (refusal != null) {
      if (step == Step.ACTIVATE && world.mishap()) {
        // A gateway's 429, after the effect.
        if (apply(step, userId) == 200) {
          athletes.get(userId).mayBeMissingFromInvoices = true;
        }
      }
      return new SendOutcome.Refused(refusal);
    }
    if (world.mishap()) {
      if (random.nextInt(3) > 0) {
        world.count("late effects");
        time.later(upTo(longestDelay), () -> apply(step, userId));
      }
      return new SendOutcome.InDoubt(StatusException.of(504, "a gateway gave up"));
    }
    time.sleep(Math.min(world.anyTime(longestDelay), deadline - time.millis()));
    int status = apply(step, userId);
    time.sleep(Math.min(world.anyTime(12_000), deadline - time.millis()));
    if (time.millis() >= deadline) {
      return new SendOutcome.InDoubt(new TransportException("timeout", null));
    }
    return status == 200
        ? new SendOutcome.Done()
        : new SendOutcome.Refused(StatusException.of(status, "refused"));
  }

  private int apply(Step step, String userId) {
    SimulatedAthlete athlete = athletes.get(userId);
    if (athlete == null || athlete.state == UserState.DELETED) {
      return 404;
    }
    if (!athlete.isConnected()) {
      return step == Step.ACTIVATE ? 403 : 404;
    }
    if (step == Step.ACTIVATE) {
      world.require(athlete.state != UserState.ACTIVE, userId + " was billed twice");
      world.count("activations");
      athlete.activate(time.instant());
    } else {
      world.require(!athlete.stranger, "the stranger " + userId + " was removed");
      world.count("removals");
      athlete.end(UserState.REMOVED, time.instant());
    }
    return 200;
  }

  private void throwIfDown() {
    RateLimitException refusal = rateLimit();
    if (refusal != null) {
      throw refusal;
    }
    if (world.mishap()) {
      throw StatusException.of(503, "at the pub");
    }
  }

  private RateLimitException rateLimit() {
    long current = time.millis() / 10_000;
    used = current == window ? used + 1 : 1;
    window = current;
    if (used <= limit) {
      return null;
    }
    world.count("429s");
    return new RateLimitException(
        "too many", tellsWhenToRetry ? Duration.ofMillis(10_000 - time.millis() % 10_000) : null);
  }

  /** Often the very most, where a margin that is too small shows. */
  private long upTo(long most) {
    return random.nextBoolean() ? most : random.nextLong(most + 1);
  }

  /** What a server with a wrong base URL or wrong credentials talks to. */
  record Wrong(int status) implements Tredict {
    @Override
    public Handshake handshake() {
      throw refusal();
    }

    @Override
    public URI form(Handshake handshake) {
      throw refusal();
    }

    @Override
    public EventList eventList() {
      throw refusal();
    }

    @Override
    public SendOutcome send(Step step, String userId, Duration within) {
      return new SendOutcome.Refused(refusal());
    }

    private StatusException refusal() {
      return StatusException.of(status, "misconfigured");
    }
  }
}
