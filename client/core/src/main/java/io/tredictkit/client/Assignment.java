package io.tredictkit.client;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Write access that Tredict assigned to an athlete, and bills to you. Immutable. */
public final class Assignment {
  private final int months;
  private final Instant assignedAt;

  Assignment(int months, Instant assignedAt) {
    this.months = months;
    this.assignedAt = assignedAt;
  }

  /** Returns how many months were assigned. */
  public int months() {
    return months;
  }

  /** Returns when they were assigned, which need not match an activation date. */
  public Instant assignedAt() {
    return assignedAt;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Assignment that
        && months == that.months
        && assignedAt.equals(that.assignedAt);
  }

  @Override
  public int hashCode() {
    return Objects.hash(months, assignedAt);
  }

  @Override
  public String toString() {
    return "Assignment[months=" + months + ", assignedAt=" + assignedAt + "]";
  }
}
