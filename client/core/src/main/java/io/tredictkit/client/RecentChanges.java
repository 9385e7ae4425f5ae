package io.tredictkit.client;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** The athletes whose last activation or removal the event list may not show yet. */
final class RecentChanges {
  private final Duration settleTime;

  /** When each request ended, oldest first. */
  private final Map<String, Long> endedAt = new LinkedHashMap<>();

  RecentChanges(Duration settleTime) {
    this.settleTime = settleTime;
  }

  synchronized void note(String userId) {
    endedAt.remove(userId);
    endedAt.put(userId, System.nanoTime());
    Iterator<Long> oldest = endedAt.values().iterator();
    while (oldest.hasNext() && Caller.since(oldest.next()).compareTo(settleTime) >= 0) {
      oldest.remove();
    }
  }

  /** How long until the list can be trusted about this athlete. */
  synchronized Duration timeLeft(String userId) {
    Long ended = endedAt.get(userId);
    Duration left = ended == null ? Duration.ZERO : settleTime.minus(Caller.since(ended));
    return left.isNegative() ? Duration.ZERO : left;
  }
}
