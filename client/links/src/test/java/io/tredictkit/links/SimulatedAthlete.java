package io.tredictkit.links;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.UserEvents;
import io.tredictkit.mock.junit.UserState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An athlete in the simulation's Tredict. */
final class SimulatedAthlete {
  record Month(Instant at, String customerId) {}

  final String id;
  final List<Month> bills = new ArrayList<>();
  final List<Instant> activations = new ArrayList<>();
  final List<Instant> removals = new ArrayList<>();
  UserState state = UserState.REGISTERED;
  Instant firstLinked = Instant.MAX;
  Instant closedAt = Instant.MAX;

  /** Active from before the library, and nobody's. */
  boolean stranger;

  /** Whether a callback has told the library of the latest link, and it must act on that. */
  boolean linkIsKnown;

  /** Their customer was forgotten. */
  boolean mayBeMissingFromInvoices;

  final Set<SimulatedCustomer> acceptedFor = new HashSet<>();

  /** Their customer, if that one has a subscription. */
  SimulatedSubscriber subscriber;

  SimulatedAthlete(String id) {
    this.id = id;
  }

  boolean isConnected() {
    return state == UserState.LINKED || state == UserState.ACTIVE;
  }

  void link(Instant now) {
    firstLinked = firstLinked.isAfter(now) ? now : firstLinked;
    linkIsKnown = false;
    if (state != UserState.ACTIVE) {
      state = UserState.LINKED;
    }
  }

  void activate(Instant now) {
    activations.add(dated(now));
    state = UserState.ACTIVE;
  }

  void end(UserState next, Instant now) {
    if (isConnected()) {
      removals.add(dated(now));
    }
    state = next;
    closedAt = next == UserState.DELETED ? now : closedAt;
  }

  UserEvents asOf(Instant then) {
    // The millisecond that holds "then" counts in full.
    Instant end = then.plusMillis(1);
    return new UserEvents(
        activations.stream().filter(end::isAfter).toList(),
        removals.stream().filter(end::isAfter).toList(),
        bills.stream()
            .map(Month::at)
            .filter(end::isAfter)
            .map(at -> new Assignment(1, at))
            .toList());
  }

  /** Dates strictly increase, also within a millisecond. */
  private Instant dated(Instant now) {
    return now.plusNanos(activations.size() + removals.size());
  }
}
