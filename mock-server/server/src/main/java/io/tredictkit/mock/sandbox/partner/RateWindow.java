package io.tredictkit.mock.sandbox.partner;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts requests in fixed windows, which lie on a grid from the first one's start. */
public final class RateWindow {
  /** Requests that arrive this soon after a refusal may have been sent before its answer. */
  private static final Duration ALREADY_ON_THEIR_WAY = Duration.ofSeconds(1);

  private final Set<String> excused = new HashSet<>();
  private @Nullable Instant firstRefusal;
  private Instant start;
  private int taken;
  private long refused;

  public RateWindow(Instant start) {
    this.start = start;
  }

  /** Returns zero if the request was counted, or else the time left in the full window. */
  public Duration take(RateLimit limit, Instant now) {
    moveOnTo(now, limit);
    if (taken >= limit.requests()) {
      return Duration.between(now, start.plus(limit.per()));
    }
    taken++;
    return Duration.ZERO;
  }

  /** Leaves no request in the current window. */
  public void exhaust(RateLimit limit, Instant now) {
    moveOnTo(now, limit);
    taken = limit.requests();
  }

  /**
   * Returns how many of the window's refusals the partner could have avoided. Calls for many
   * athletes run side by side, so each one's first is excused if it comes right after the window's.
   */
  public long countRefusal(@Nullable String userId, Instant realTime) {
    if (firstRefusal == null) {
      firstRefusal = realTime;
    }
    boolean early = !realTime.isAfter(firstRefusal.plus(ALREADY_ON_THEIR_WAY));
    if (!(early && userId != null && excused.add(userId))) {
      refused++;
    }
    return refused;
  }

  private void moveOnTo(Instant now, RateLimit limit) {
    long windowsPassed = Duration.between(start, now).toMillis() / limit.per().toMillis();
    if (windowsPassed > 0) {
      start = start.plus(limit.per().multipliedBy(windowsPassed));
      taken = 0;
      refused = 0;
      firstRefusal = null;
      excused.clear();
    }
  }
}
