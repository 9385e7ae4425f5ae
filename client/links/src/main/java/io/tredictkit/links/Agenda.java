package io.tredictkit.links;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the worker has before it. Each time is that of the first such job, or null if there is none.
 *
 * @param pauses how many pauses for a 429 there have been in a row
 * @param problem what last held up the whole worker
 */
record Agenda(
    Instant now,
    Instant pausedUntil,
    int pauses,
    Instant reviewedAt,
    @Nullable Problem problem,
    @Nullable Instant lookAt,
    @Nullable Instant activateAt,
    @Nullable Instant removeAt,
    @Nullable Instant cancelAt,
    boolean hasEvents) {

  /** How long removals stand back for the list. A slow list must not hold them up for longer. */
  private static final Duration HEAD_START = Duration.ofSeconds(2);

  boolean isPaused() {
    return pausedUntil.isAfter(now);
  }

  boolean isDue(@Nullable Instant at) {
    return at != null && !at.isAfter(now);
  }

  boolean needsReview(Duration interval) {
    // A review in the future means that the clock was set back.
    return isDue(reviewedAt.plus(interval)) || reviewedAt.isAfter(now.plus(interval));
  }

  /** Whether removals should leave the rate limit to activations that only wait for the list. */
  boolean activationsAreComing() {
    return lookAt != null
        && isDue(lookAt)
        && !(isDue(lookAt.plus(HEAD_START)) && isDue(pausedUntil.plus(HEAD_START)));
  }
}
