package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Instant;

/**
 * One thing that happened to an athlete, at the clock's own reading. All else follows from these.
 *
 * @param months those of a given assignment, and 0 for any other kind
 */
public record Step(Kind kind, Instant at, int months) {
  /** The store keeps these names, so a change is a new format. */
  public enum Kind {
    /** The athlete's first link, from which on they are listed. */
    LINK,
    /** A link that starts the monthly series. */
    BILLED_LINK,
    ACTIVATION,
    REMOVAL,
    GIVEN_ACTIVATION,
    GIVEN_REMOVAL,
    GIVEN_ASSIGNMENT,
    /** Follows the given steps. From here on the mock's own rules apply. */
    IMPORT
  }

  public Step {
    if (kind == Kind.GIVEN_ASSIGNMENT && (months < 1 || months > Assignment.MOST_MONTHS)) {
      throw Refusal.badInput("months", "must be from 1 to 1,200");
    }
  }

  public Step(Kind kind, Instant at) {
    this(kind, at, 0);
  }
}
