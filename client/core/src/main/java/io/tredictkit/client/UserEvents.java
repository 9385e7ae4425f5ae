package io.tredictkit.client;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One athlete's history. Immutable; a list that the server left out is empty. */
public final class UserEvents {
  private final List<Instant> activationDates;
  private final List<Instant> removalDates;
  private final List<Assignment> assignments;

  UserEvents(
      List<Instant> activationDates, List<Instant> removalDates, List<Assignment> assignments) {
    this.activationDates = activationDates;
    this.removalDates = removalDates;
    this.assignments = assignments;
  }

  /** Returns when the athlete was activated. */
  public List<Instant> activationDates() {
    return activationDates;
  }

  /** Returns when the athlete was removed. */
  public List<Instant> removalDates() {
    return removalDates;
  }

  /** Returns what was billed. Add up {@link Assignment#months()} for the total. */
  public List<Assignment> assignments() {
    return assignments;
  }

  /** Returns whether there is an activation, and the latest is after the latest removal. */
  public boolean isActive() {
    return !activationDates.isEmpty()
        && (removalDates.isEmpty()
            || Collections.max(activationDates).isAfter(Collections.max(removalDates)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UserEvents that
        && activationDates.equals(that.activationDates)
        && removalDates.equals(that.removalDates)
        && assignments.equals(that.assignments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(activationDates, removalDates, assignments);
  }

  @Override
  public String toString() {
    return "UserEvents[activationDates=%s, removalDates=%s, assignments=%s]"
        .formatted(activationDates, removalDates, assignments);
  }
}
