package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.worker.TredictCalls;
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
final class SimulatedTredict implements TredictCalls {
  final Map<String, SimulatedAthlete> athletes = new LinkedHashMap<>();

  private final World world;
  private final VirtualTime time;
  private final Random random;
  private final long longestLag;
  private final long longestDelay;
  private final int limit;
  private final boolean tellsWhenToRetry;
  private final boolean closedAccountsVanish;
  private final int freeMonths;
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
    closedAccountsVanish = random.nextBoolean();
    freeMonths = world.oneOf(0, 1);
    world.count("closedAccountsVanish " + closedAccountsVanish);
    world.count("freeMonths " + freeMonths);
  }

  SimulatedAthlete register() {
    var athlete = new SimulatedAthlete("a" + athletes.size());
    athletes.put(athlete.id, athlete);
    return athlete;
  }

  boolean lists(SimulatedAthlete athlete, Instant then) {
    return !athlete.firstLinked.isAfter(then)
        && !(closedAccountsVanish && !athlete.closedAt.isAfter(then));
  }

  @Override
  public Partner partner() {
    return new Partner("shop", "real");
  }

  @Override
  public EventList eventList(Duration within) {
    return eventList();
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
      if (lists(athlete, shown)) {
        listed.put(athlete.id, athlete.asOf(shown));
      }
    }
    world.count("lists");
    time.sleep(world.mishap() ? world.anyTime(300_000) : world.anyTime(500));
    world.mayCrash();
    return new EventList(listed);
  }

  @Override
  public SendOutcome send(Change change, String userId, Duration within) {
    world.mayCrash();
    long deadline = time.millis() + within.toMillis();
    if (world.mishap()) {
      // The client's own pause, or a slow connect.
      time.sleep(upTo(within.toMillis()));
    }
    if (world.mishap()) {
      return new SendOutcome.Refused(
          new TransportException("no connection", null, /* sent= */ false));
    }
    world.judgeSend(change, athletes.get(userId));
    SendOutcome outcome = exchange(change, userId, deadline);
    world.mayCrash();
    return outcome;
  }

  private SendOutcome exchange(Change change, String userId, long deadline) {
    RateLimitException refusal = rateLimit();
    if (refusal != null) {
      return new SendOutcome.Refused(refusal);
    }
    if (world.mishap()) {
      int status = change == Change.ACTIVATION ? world.oneOf(400, 403, 404) : 404;
      if (random.nextBoolean() && listWouldContradict(change, athletes.get(userId))) {
        world.count("gateway refusals");
        return new SendOutcome.Refused(StatusException.of(status, "a gateway's own refusal"));
      }
      world.count("gateway pages");
      return new SendOutcome.InDoubt(
          new StatusException(world.oneOf(403, 404), "a web page", null));
    }
    if (world.mishap()) {
      if (random.nextInt(3) > 0) {
        world.count("late effects");
        time.later(upTo(longestDelay), () -> apply(change, userId));
      }
      return new SendOutcome.InDoubt(StatusException.of(504, "a gateway gave up"));
    }
    time.sleep(Math.min(world.anyTime(longestDelay), deadline - time.millis()));
    int status = apply(change, userId);
    time.sleep(Math.min(world.anyTime(12_000), deadline - time.millis()));
    if (time.millis() >= deadline) {
      return new SendOutcome.InDoubt(new TransportException("timeout", null));
    }
    return status == 200
        ? new SendOutcome.Done()
        : new SendOutcome.Refused(StatusException.of(status, "refused"));
  }

  /** Any other refusal that is not a web page cannot be told from Tredict's. */
  private boolean listWouldContradict(Change change, SimulatedAthlete athlete) {
    if (athlete == null) {
      return false;
    }
    return change == Change.REMOVAL
        ? athlete.state == UserState.ACTIVE
        : athlete.removals.isEmpty() && lists(athlete, time.instant().minusMillis(longestLag));
  }

  private int apply(Change change, String userId) {
    SimulatedAthlete athlete = athletes.get(userId);
    if (athlete == null || athlete.state == UserState.DELETED) {
      return 404;
    }
    if (!athlete.isConnected()) {
      return change == Change.ACTIVATION ? 403 : 404;
    }
    if (change == Change.ACTIVATION) {
      world.require(athlete.state != UserState.ACTIVE, userId + " was billed twice");
      world.count("activations");
      athlete.activate(time.instant());
      if (athlete.activations.size() > freeMonths) {
        athlete.bills.add(new SimulatedAthlete.Month(time.instant(), world.customerOf(userId)));
      }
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
      throw world.oneOf(
          StatusException.of(503, "at the pub"), new StatusException(404, "a web page", null));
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
}
