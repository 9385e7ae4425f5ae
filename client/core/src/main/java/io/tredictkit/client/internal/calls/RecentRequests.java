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
  /** {@code wasListed} says whether any event list has had an entry for the athlete. */
  record Memory(Knowledge knowledge, boolean wasListed) {
    private static final Memory NONE = new Memory(Knowledge.NONE, false);

    private boolean mattersAt(Instant now) {
      return knowledge.settlesAt().isAfter(now);
    }
  }

  private final Clock clock;
  private final Duration settleTime;

  /** In the order of their last requests. */
  private final Map<String, Memory> athletes = new LinkedHashMap<>();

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
  synchronized Memory about(String userId, Instant now) {
    Memory known = athletes.getOrDefault(userId, Memory.NONE);
    return known.mattersAt(now) ? known : Memory.NONE;
  }

  synchronized void forget() {
    athletes.clear();
  }

  synchronized void remember(String userId, Memory known, Instant now) {
    athletes.remove(userId);
    if (known.mattersAt(now)) {
      athletes.put(userId, known);
    }
    Iterator<Memory> oldest = athletes.values().iterator();
    while (oldest.hasNext() && !oldest.next().mattersAt(now)) {
      oldest.remove();
    }
  }
}
