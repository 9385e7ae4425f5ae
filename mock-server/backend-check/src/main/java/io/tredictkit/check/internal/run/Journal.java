package io.tredictkit.check.internal.run;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.RecordedCall;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The backend's calls during a run. The mock keeps only 1,000, so they are collected as we go. */
final class Journal {
  private static final Duration FRESH_FOR = Duration.ofMillis(100);
  private static final int MOST_FOR_AN_ATHLETE = 200;
  private static final int MOST_OTHERS = 5_000;

  private final MockPartner partner;
  private final Map<String, List<RecordedCall>> byAthlete = new HashMap<>();
  private final Deque<RecordedCall> others = new ArrayDeque<>();
  private long newest;
  private long collectedAt = System.nanoTime();

  Journal(MockPartner partner) {
    this.partner = partner;
    newest = partner.requests().stream().mapToLong(RecordedCall::number).max().orElse(0);
  }

  synchronized void follow(String userId) {
    byAthlete.put(userId, new ArrayList<>());
  }

  synchronized void collectIfStale() {
    if (System.nanoTime() - collectedAt > FRESH_FOR.toNanos()) {
      collect();
    }
  }

  synchronized void collect() {
    for (RecordedCall call : partner.requests()) {
      if (call.number() > newest) {
        newest = call.number();
        add(call);
      }
    }
    collectedAt = System.nanoTime();
  }

  /** The first calls that name this athlete. */
  synchronized List<RecordedCall> callsFor(String userId) {
    return List.copyOf(byAthlete.getOrDefault(userId, List.of()));
  }

  /** The newest calls that name none of the check's athletes. */
  synchronized List<RecordedCall> othersSince(Instant start) {
    return others.stream().filter(call -> !call.at().isBefore(start)).toList();
  }

  private void add(RecordedCall call) {
    List<RecordedCall> own = byAthlete.get(call.userId().orElse(""));
    if (own == null) {
      others.add(call);
      if (others.size() > MOST_OTHERS) {
        others.remove();
      }
    } else if (own.size() < MOST_FOR_AN_ATHLETE) {
      own.add(call);
    }
  }
}
