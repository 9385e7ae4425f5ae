package io.tredictkit.client.internal.calls;

import io.tredictkit.client.internal.doubt.Knowledge;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the client knows of each athlete for whom it has sent a request within the settle time. */
public final class RecentRequests {
  private final Clock clock;
  private final Duration settleTime;

  /** In the order of their last requests. */
  private final Map<String, Knowledge> athletes = new LinkedHashMap<>();

  public RecentRequests(Clock clock, Duration settleTime) {
    this.clock = clock;
    this.settleTime = settleTime;
  }

  Instant now() {
    return clock.instant();
  }

  Duration settleTime() {
    return settleTime;
  }

  /** Ask before reading the list: what has settled by now is forgotten. */
  synchronized Knowledge about(String userId, Instant now) {
    Knowledge known = athletes.getOrDefault(userId, Knowledge.NONE);
    return known.settlesAt().isAfter(now) ? known : Knowledge.NONE;
  }

  synchronized void remember(String userId, Knowledge known, Instant now) {
    athletes.remove(userId);
    if (known.settlesAt().isAfter(now)) {
      athletes.put(userId, known);
    }
    Iterator<Knowledge> oldest = athletes.values().iterator();
    while (oldest.hasNext() && !oldest.next().settlesAt().isAfter(now)) {
      oldest.remove();
    }
  }
}
