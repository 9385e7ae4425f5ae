package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happened to a customer.
 *
 * @param at when, by the database's clock
 * @param kind what sort of thing
 * @param userId the athlete, or null if it concerns none
 * @param text one line for support, with no code or secret. Its wording may change.
 */
public record HistoryEntry(Instant at, Kind kind, @Nullable String userId, String text) {
  /** The sorts of entry. A later release may add more. */
  public enum Kind {
    /** A call of yours, or a date of yours that has come. */
    WISH,
    /** An activation or removal that the worker was about to send. */
    REQUEST,
    /** What came of that request. */
    ANSWER,
    /** The link's new status, with whose name the text starts. */
    STATUS,
    /** Something that was reported to the listeners. */
    PROBLEM
  }
}
