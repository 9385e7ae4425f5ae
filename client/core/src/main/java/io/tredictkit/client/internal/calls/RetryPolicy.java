package io.tredictkit.client.internal.calls;

import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.Backoff;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Whether a failed attempt is worth another, and after how long. */
public record RetryPolicy(int maxRetries, Duration maxWait) {
  boolean allowsRetry(TredictException failure, int retriesSoFar) {
    return retriesSoFar < maxRetries
        && retryAfter(failure).filter(asked -> asked.compareTo(maxWait) > 0).isEmpty();
  }

  /** The wait before the next request, which may be a look at the event list and not a retry. */
  Duration waitAfter(@Nullable TredictException failure, int waitsSoFar) {
    // Callers that failed together should not all come back together.
    double jitter = ThreadLocalRandom.current().nextDouble(0.75, 1);
    return retryAfter(failure)
        .filter(asked -> asked.compareTo(maxWait) <= 0)
        .orElse(Duration.ofNanos((long) (Backoff.after(waitsSoFar, maxWait).toNanos() * jitter)));
  }

  private static Optional<Duration> retryAfter(@Nullable TredictException failure) {
    return failure instanceof StatusException answer ? answer.retryAfter() : Optional.empty();
  }
}
