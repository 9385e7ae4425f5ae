package io.tredictkit.links.internal.model;

import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The newest state that the partner has stated for a customer, and what has come of it.
 *
 * @param end null if there is none in sight
 */
public record Subscription(Instant asOf, @Nullable Instant end, Phase phase) {
  /** The names are stored. */
  public enum Phase {
    RUNNING,
    ENDED,
    /** The end has taken a link that the customer still wants, so a renewal gives it back. */
    ENDED_THE_LINK
  }

  public boolean hasEnded() {
    return phase != Phase.RUNNING;
  }

  public Subscription with(Phase next) {
    return new Subscription(asOf, end, next);
  }

  public boolean endsAfter(Subscription other) {
    return other.end != null && (end == null || end.isAfter(other.end));
  }

  /** An order of all states, so that the one that counts does not depend on how they arrive. */
  public boolean overrules(Subscription other) {
    return asOf.equals(other.asOf) ? endsAfter(other) : asOf.isAfter(other.asOf);
  }

  public boolean conflictsWith(Subscription other) {
    return asOf.equals(other.asOf) && !Objects.equals(end, other.end);
  }

  public String describe() {
    return (end == null ? "paying" : "paid until " + end) + ", as of " + asOf;
  }
}
