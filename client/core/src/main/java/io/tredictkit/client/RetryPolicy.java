package io.tredictkit.client;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Whether a failed attempt is worth another, and after how long. */
record RetryPolicy(int maxRetries, Duration maxWait) {
  private static final Duration FIRST_BACKOFF = Duration.ofMillis(500);

  /** Enough to pass any allowed {@code maxWait}, and too few to overflow. */
  private static final int MOST_DOUBLINGS = 30;

  boolean allowsRetry(TredictException failure, int retriesSoFar) {
    Duration asked = askedWait(failure);
    return Setback.of(failure).mayPass()
        && retriesSoFar < maxRetries
        && (asked == null || asked.compareTo(maxWait) <= 0);
  }

  /** The wait before the next request, which may be a look at the event list and not a retry. */
  Duration waitAfter(TredictException failure, int retriesSoFar) {
    Duration asked = askedWait(failure);
    if (asked != null && asked.compareTo(maxWait) <= 0) {
      return asked;
    }
    long doubled = backoff(retriesSoFar).toNanos();
    // Callers that failed together should not all come back together.
    double jitter = ThreadLocalRandom.current().nextDouble(0.75, 1);
    return Duration.ofNanos((long) (Math.min(doubled, maxWait.toNanos()) * jitter));
  }

  static Duration backoff(int waitsSoFar) {
    return FIRST_BACKOFF.multipliedBy(1L << Math.min(waitsSoFar, MOST_DOUBLINGS));
  }

  private static @Nullable Duration askedWait(TredictException failure) {
    return failure instanceof StatusException answer ? answer.askedWait() : null;
  }
}
