package io.tredictkit.contracts;

import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.List;

/** All that the client says of an athlete, as a value that a test can write down. */
record History(
    boolean active, List<Instant> activations, List<Instant> removals, List<String> assignments) {
  static History of(UserEvents events) {
    return new History(
        events.isActive(),
        events.activationDates(),
        events.removalDates(),
        events.assignments().stream()
            .map(one -> one.months() + " at " + one.assignedAt())
            .toList());
  }
}
