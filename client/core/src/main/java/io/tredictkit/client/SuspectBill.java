package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.internal.json.GsonDates;
import java.time.Instant;

/**
 * An assignment that does not fit monthly billing. Tredict documents no schedule, so this is a
 * question to ask and no proof of a mistake.
 *
 * @param userId the athlete
 * @param assignment what was billed
 * @param reason which rule it breaks; an assignment that breaks both is reported twice
 * @param after the date of the earlier assignment, or of the removal
 * @param explainedByReconnection whether it came with an activation that followed a removal
 */
public record SuspectBill(
    String userId,
    Assignment assignment,
    Reason reason,
    @JsonAdapter(GsonDates.class) Instant after,
    boolean explainedByReconnection) {

  /** Makes one, such as for a test. */
  public SuspectBill {
    requireNonNull(userId, "userId is null");
    requireNonNull(assignment, "assignment is null");
    requireNonNull(reason, "reason is null");
    requireNonNull(after, "after is null");
  }

  /** Why an assignment is suspect. */
  public enum Reason {
    /** It came less than 27 days after the one before. */
    TOO_SOON,
    /** It came more than a day after a removal, and the athlete had not been activated again. */
    AFTER_REMOVAL
  }
}
