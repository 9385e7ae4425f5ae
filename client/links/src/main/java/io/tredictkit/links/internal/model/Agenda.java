package io.tredictkit.links.internal.model;

import io.tredictkit.links.Problem;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the worker has before it. Each time is that of the first such job, or null if there is none.
 *
 * @param pauses how many pauses for a 429 there have been in a row
 * @param workedAt when a worker last gave a sign of life
 * @param problem what last held up the whole worker
 * @param partner whose tables they are, or null if no worker has reached Tredict yet
 * @param erasing whether some customer waits to be erased
 */
public record Agenda(
    Instant now,
    Instant pausedUntil,
    int pauses,
    Instant reviewedAt,
    Instant workedAt,
    @Nullable Problem problem,
    @Nullable Partner partner,
    @Nullable Instant lookAt,
    @Nullable Instant activateAt,
    @Nullable Instant removeAt,
    @Nullable Instant endAt,
    @Nullable Instant deliverAt,
    boolean erasing) {

  /** How long removals stand back for the list. A slow list must not hold them up for longer. */
  private static final Duration HEAD_START = Duration.ofSeconds(2);

  public boolean isPaused() {
    return pausedUntil.isAfter(now);
  }

  public boolean isDue(@Nullable Instant at) {
    return at != null && !at.isAfter(now);
  }

  /** Whether another pass would find something to do right now, apart from a review. */
  public boolean hasWorkDue() {
    return isDue(endAt)
        || isDue(deliverAt)
        || (!isPaused() && (isDue(lookAt) || isDue(activateAt) || isDue(removeAt)));
  }

  /** Whether a worker has given a sign of life within that time. */
  public boolean workedWithin(Duration time) {
    return Duration.between(workedAt, now).abs().compareTo(time) < 0;
  }

  public boolean needsReview(Duration interval) {
    // A review in the future means that the clock was set back.
    return isDue(reviewedAt.plus(interval)) || reviewedAt.isAfter(now.plus(interval));
  }

  /** Whether removals should leave the rate limit to activations that only wait for the list. */
  public boolean activationsAreComing() {
    return lookAt != null
        && isDue(lookAt)
        && !(isDue(lookAt.plus(HEAD_START)) && isDue(pausedUntil.plus(HEAD_START)));
  }
}
