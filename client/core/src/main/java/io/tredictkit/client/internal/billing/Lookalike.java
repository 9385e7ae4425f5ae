package io.tredictkit.client.internal.billing;

import java.util.List;

/**
 * An id that Tredict does not know, and that was probably garbled on its way.
 *
 * @param mayMean the known ids that it could have been: at least one, sorted
 */
public record Lookalike(String id, Cause cause, List<String> mayMean) {
  /** What has happened to the id. */
  public enum Cause {
    LETTER_CASE,
    /** A spreadsheet has made a number of it. */
    NUMBER,
    /** One character is wrong, missing, added or out of place. */
    TYPO
  }
}
