package io.tredictkit.check.internal.run;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.RecordedCall;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Fetches the backend's new calls from the mock, and hands each to the story of its athlete. */
final class Journal {
  private static final int MOST_OTHERS = 5_000;

  private final MockPartner partner;
  private final Deadlines deadlines;
  private final Map<String, StoryLog> logs = new ConcurrentHashMap<>();
  private final Deque<RecordedCall> others = new ArrayDeque<>();
  private long newest;
  private boolean listIsUnreliable;

  Journal(MockPartner partner, Deadlines deadlines) {
    this.partner = partner;
    this.deadlines = deadlines;
    newest = partner.requests().stream().mapToLong(RecordedCall::number).max().orElse(0);
  }

  void follow(String athlete, StoryLog log) {
    logs.put(athlete, log);
  }

  /** Holds for the calls from now on. */
  synchronized void listIsUnreliable(boolean isUnreliable) {
    collect();
    listIsUnreliable = isUnreliable;
  }

  synchronized void collect() {
    List<RecordedCall> calls = partner.requestsAfter(newest);
    Map<String, List<RecordedCall>> byAthlete = new LinkedHashMap<>();
    if (!calls.isEmpty() && calls.get(0).number() > newest + 1) {
      // The mock has discarded some, so any athlete may have changed.
      logs.keySet().forEach(athlete -> byAthlete.put(athlete, new ArrayList<>()));
    }
    for (RecordedCall call : calls) {
      newest = call.number();
      call.userId()
          .filter(logs::containsKey)
          .ifPresentOrElse(
              athlete -> byAthlete.computeIfAbsent(athlete, id -> new ArrayList<>()).add(call),
              () -> keep(call));
    }
    byAthlete.forEach(
        (athlete, own) -> {
          StoryLog log = logs.get(athlete);
          if (log != null && log.add(athlete, own, listIsUnreliable)) {
            deadlines.excuseDelays();
          }
        });
  }

  /** The newest calls that name none of the check's athletes. */
  synchronized List<RecordedCall> othersSince(Instant start) {
    return others.stream().filter(call -> !call.at().isBefore(start)).toList();
  }

  private void keep(RecordedCall call) {
    others.add(call);
    if (others.size() > MOST_OTHERS) {
      others.remove();
    }
  }
}
