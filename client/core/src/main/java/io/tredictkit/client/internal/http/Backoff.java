package io.tredictkit.client.internal.http;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Waits that start at half a second, and double. */
public final class Backoff {
  /** For a wait that no setting limits. */
  public static final Duration LONGEST = Duration.ofMinutes(1);

  private static final Duration FIRST = Duration.ofMillis(500);

  private Backoff() {}

  public static Duration after(int waitsSoFar, Duration longest) {
    // Enough doublings to pass any setting, and too few to overflow.
    return Collections.min(List.of(FIRST.multipliedBy(1L << Math.min(waitsSoFar, 30)), longest));
  }
}
