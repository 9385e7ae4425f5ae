package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * All waiting of one scenario. While it waits, the journal is collected, and the scenario fails as
 * soon as something happens that never may.
 */
final class Watch {
  private record Rule(BooleanSupplier broken, String message) {}

  private static final long SHORTEST_NAP_MILLIS = 10;
  private static final long LONGEST_NAP_MILLIS = 100;

  private final Session session;
  private final Timeline timeline;
  private final List<Rule> rules = new ArrayList<>();
  private final List<Runnable> chores = new ArrayList<>();
  private boolean hasTurn;

  Watch(Session session, Timeline timeline) {
    this.session = session;
    this.timeline = timeline;
  }

  void never(BooleanSupplier broken, String message) {
    rules.add(new Rule(broken, message));
  }

  /** Runs {@code chore} again and again during every later wait. */
  void meanwhile(Runnable chore) {
    chores.add(chore);
  }

  Optional<Verdict> brokenRule() {
    return rules.stream()
        .filter(rule -> rule.broken().getAsBoolean())
        .findFirst()
        .map(rule -> new Verdict(Outcome.FAILED, rule.message()));
  }

  /** Waits until no other scenario is setting itself up. The turn lasts until it is given up. */
  void takeTurn() {
    if (!hasTurn) {
      try {
        session.turn.acquire();
      } catch (InterruptedException e) {
        throw interrupted();
      }
      hasTurn = true;
      timeline.turnBegins();
    }
    throwIfStopped();
  }

  void giveUpTurn() {
    if (hasTurn) {
      hasTurn = false;
      timeline.turnEnds();
      session.turn.release();
    }
  }

  /** Returns whether {@code done} came true within the limit. */
  boolean until(BooleanSupplier done, Duration limit) {
    long start = System.nanoTime();
    while (true) {
      Duration waited = Duration.ofNanos(System.nanoTime() - start);
      boolean isLastLook = waited.compareTo(limit) >= 0;
      if (isLastLook) {
        session.journal.collect();
      } else {
        session.journal.collectIfStale();
      }
      boolean isDone = done.getAsBoolean();
      throwIfStopped();
      Optional<Verdict> broken = brokenRule();
      if (broken.isPresent()) {
        throw broken.get();
      }
      if (isDone || isLastLook) {
        return isDone;
      }
      chores.forEach(Runnable::run);
      nap(Math.min(LONGEST_NAP_MILLIS, SHORTEST_NAP_MILLIS + waited.toMillis() / 10));
    }
  }

  private void throwIfStopped() {
    Optional<CannotRun> stopped = session.stopped();
    if (stopped.isPresent()) {
      throw stopped.get();
    }
  }

  private static void nap(long millis) {
    try {
      TimeUnit.MILLISECONDS.sleep(millis);
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  private static CannotRun interrupted() {
    return new CannotRun("it was interrupted");
  }
}
