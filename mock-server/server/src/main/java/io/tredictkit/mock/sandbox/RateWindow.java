package io.tredictkit.mock.sandbox;

import java.time.Duration;
import java.time.Instant;

/** Counts requests in fixed windows, which lie on a grid from the first one's start. */
final class RateWindow {
  private Instant start;
  private int taken;
  private long refused;

  RateWindow(Instant start) {
    this.start = start;
  }

  /** Returns zero if the request was counted, or else the time left in the full window. */
  Duration take(RateLimit limit, Instant now) {
    long windowsPassed = Duration.between(start, now).toMillis() / limit.per().toMillis();
    if (windowsPassed > 0) {
      start = start.plus(limit.per().multipliedBy(windowsPassed));
      taken = 0;
      refused = 0;
    }
    if (taken >= limit.requests()) {
      refused++;
      return Duration.between(now, start.plus(limit.per()));
    }
    taken++;
    return Duration.ZERO;
  }

  /** How many requests the current window has refused. */
  long refused() {
    return refused;
  }
}
