package io.tredictkit.links;

import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A customer whose payment provider sends its events late, twice and out of order. */
final class SimulatedSubscriber {
  private static final long NEVER = Long.MAX_VALUE;

  /** How long after the worker has decided on a request it may still leave. */
  private static final long SEND_WINDOW = 10_000;

  /** One of the provider's events. The library has it at some time between the last two. */
  private static final class State {
    long asOf;
    long end;
    long firstSentAt = NEVER;
    long confirmedAt = NEVER;
  }

  private static final Comparator<State> NEWER =
      Comparator.<State>comparingLong(state -> state.asOf).thenComparingLong(state -> state.end);

  final String id;
  final SimulatedAthlete athlete;
  private final World world;
  private final VirtualTime time;
  private final List<State> states = new ArrayList<>();
  private int deliveries;

  /** Since when they have had a link and not cancelled it themselves. */
  private long connectedAt = NEVER;

  SimulatedSubscriber(World world, String id) {
    this.world = world;
    this.time = world.time;
    this.id = id;
    athlete = world.tredict.register();
    athlete.subscriber = this;
  }

  void live() {
    for (int i = 3 + world.random.nextInt(7); i > 0; i--) {
      switch (states.isEmpty() ? world.random.nextInt(4) : world.random.nextInt(12)) {
        case 0, 1, 4 -> connect();
        case 2, 3, 5 -> state(NEVER);
        case 6 -> state(time.millis() + Duration.ofDays(365).toMillis());
        case 7 -> state(time.millis() + world.anyTime(200_000));
        case 8 -> state(time.millis() - world.anyTime(200_000));
        case 9, 10 -> leaveAndRenew();
        default -> cancel();
      }
      time.sleep(world.anyTime(200_000));
    }
    while (deliveries > 0) {
      time.sleep(10_000);
    }
  }

  /** A request must agree with some state that may have been the newest when it was decided. */
  void judgeSend(Change change) {
    long decidedBy = time.millis() - SEND_WINDOW;
    State known =
        states.stream().filter(state -> state.confirmedAt < decidedBy).max(NEWER).orElse(null);
    List<State> possible =
        states.stream()
            .filter(state -> state.firstSentAt != NEVER)
            .filter(state -> known == null || NEWER.compare(state, known) >= 0)
            .toList();
    if (change == Change.REMOVAL) {
      world.require(
          connectedAt >= decidedBy
              || possible.stream().anyMatch(state -> state.end <= time.millis()),
          id + " was removed while paying");
    } else {
      world.require(
          known == null || possible.stream().anyMatch(state -> state.end >= decidedBy),
          id + " was activated after their end");
    }
  }

  /** Returns whether their athlete may be billed. */
  boolean judgeEnd(TredictLinks links) {
    State newest = states.stream().max(NEWER).orElse(null);
    world.require(
        links
            .entitlement(id)
            .equals(Optional.ofNullable(newest).map(SimulatedSubscriber::entitlement)),
        id + " has " + links.entitlement(id) + ", which is not the newest state");
    Link link = links.find(id).orElse(null);
    if (connectedAt == NEVER || (newest != null && newest.end <= time.millis())) {
      world.require(
          link == null || link.status() == LinkStatus.REMOVED, id + " has left, and has " + link);
      return false;
    }
    boolean active = athlete.state == UserState.ACTIVE;
    world.count(active ? "paying and active" : "renewed too late");
    world.require(
        link != null && link.status() == (active ? LinkStatus.ACTIVE : LinkStatus.NEEDS_HANDSHAKE),
        id + " pays, and has " + link);
    world.require(active || !athlete.removals.isEmpty(), id + " pays, and was never activated");
    world.require(
        active
            != links.problems().stream()
                .anyMatch(open -> id.equals(open.customerId()) && open.userId() != null),
        id + " has " + link + ", and the open problems disagree");
    return true;
  }

  private void leaveAndRenew() {
    state(time.millis());
    // With no time between them, the two states conflict.
    time.sleep(world.oneOf(0L, 1L, world.anyTime(60_000)));
    state(NEVER);
  }

  private void state(long end) {
    State state = new State();
    state.asOf = time.millis();
    state.end = end;
    states.add(state);
    for (int copies = world.oneOf(1, 1, 2, 3); copies > 0; copies--) {
      deliveries++;
      time.startActor(world.anyTime(400_000), () -> deliver(state));
    }
  }

  private void deliver(State state) {
    world.count(state.firstSentAt == NEVER ? "states" : "repeated states");
    if (states.stream().anyMatch(other -> other.confirmedAt != NEVER && other.asOf > state.asOf)) {
      world.count("states out of order");
    }
    state.firstSentAt = Math.min(state.firstSentAt, time.millis());
    Entitlement stated = entitlement(state);
    world.run(
        links -> {
          if (stated.end() == null) {
            links.entitle(id, stated.asOf());
          } else {
            links.entitleUntil(id, stated.end(), stated.asOf());
          }
        });
    state.confirmedAt = Math.min(state.confirmedAt, time.millis());
    deliveries--;
  }

  private void connect() {
    URI form;
    try {
      form = world.call(links -> links.begin(id));
    } catch (LinkRefusedException ended) {
      world.count("refused begins");
      return;
    }
    time.sleep(world.anyTime(100_000));
    athlete.link(time.instant());
    time.sleep(world.anyTime(20_000));
    URI landing = URI.create("/?authorizationCode=" + form + "&userId=" + athlete.id);
    Completion outcome = world.call(links -> links.complete(landing));
    if (outcome.equals(new Completion.Rejected(Completion.Reason.NOT_ENTITLED))) {
      world.count("linked in vain");
    }
    connectedAt = Math.min(connectedAt, time.millis());
    athlete.linkIsKnown = true;
  }

  private void cancel() {
    connectedAt = NEVER;
    world.run(links -> links.cancel(id));
  }

  private static Entitlement entitlement(State state) {
    return new Entitlement(
        state.end == NEVER ? null : Instant.ofEpochMilli(state.end),
        Instant.ofEpochMilli(state.asOf));
  }
}
