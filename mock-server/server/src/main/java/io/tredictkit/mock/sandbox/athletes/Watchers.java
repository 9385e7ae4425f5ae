package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Callers who wait for an athlete to have a state. */
public final class Watchers {
  private record Watcher(
      String userId, AthleteState state, CompletableFuture<AthleteSnapshot> seen) {}

  private final List<Watcher> watchers = new ArrayList<>();

  /** Whoever completes the result themselves stops waiting. */
  public CompletableFuture<AthleteSnapshot> add(String userId, AthleteState state) {
    watchers.removeIf(watcher -> watcher.seen.isDone());
    Watcher watcher = new Watcher(userId, state, new CompletableFuture<>());
    watchers.add(watcher);
    return watcher.seen;
  }

  public void changed(Athlete athlete, Instant now, Assumptions assumptions) {
    for (Iterator<Watcher> all = watchers.iterator(); all.hasNext(); ) {
      Watcher watcher = all.next();
      if (watcher.state == athlete.state() && watcher.userId.equals(athlete.userId())) {
        watcher.seen.complete(new AthleteSnapshot(athlete, now, assumptions));
      }
      if (watcher.seen.isDone()) {
        all.remove();
      }
    }
  }

  public void refuseAll(Refusal why) {
    watchers.forEach(watcher -> watcher.seen.completeExceptionally(why));
    watchers.clear();
  }
}
