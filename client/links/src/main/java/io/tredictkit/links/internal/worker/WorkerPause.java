package io.tredictkit.links.internal.worker;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.ProblemTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Records and reports what holds up the whole worker, and when that is over. */
final class WorkerPause {
  /** So that a mistaken Retry-After cannot keep cancelled customers billed for days. */
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  /** Trouble that comes back within this time is the same, though other requests have succeeded. */
  private static final Duration SAME_TROUBLE = Duration.ofMinutes(10);

  private final Database db;
  private final Map<Problem.Kind, Instant> lastMet = new ConcurrentHashMap<>();
  private final AtomicBoolean recording = new AtomicBoolean();

  WorkerPause(Database db) {
    this.db = db;
  }

  /** A 429 pauses every server. Any other trouble may be this server's own. */
  Progress met(TredictException failure) {
    if (!(failure instanceof RateLimitException limit)) {
      return met(Problems.of(failure));
    }
    db.changeWithoutHoldingLocks(
        tx -> {
          Agenda agenda = tx.worker().agenda();
          // A request that was on its way when the pause began is no reason for a longer one.
          int pauses = agenda.pauses() + (agenda.isPaused() ? 0 : 1);
          Duration asked = limit.retryAfter().orElse(Backoff.after(pauses, Backoff.LONGEST));
          Duration wait = Collections.max(List.of(Duration.ofSeconds(1), asked));
          tx.worker().setProblem(Problems.of(limit));
          tx.worker().pause(tx.now().plus(Collections.min(List.of(wait, LONGEST_PAUSE))), pauses);
        });
    return Progress.NOTHING_TO_DO;
  }

  /** Reports it once, however long it lasts. Several threads often meet it at the same moment. */
  Progress met(Problem problem) {
    if (recording.compareAndSet(false, true)) {
      try {
        db.changeWithoutHoldingLocks(tx -> record(tx, problem));
      } finally {
        recording.set(false);
      }
    }
    return Progress.HELD_UP;
  }

  /** After a 200. It writes nothing if {@code before} shows that all was well. */
  void passed(Agenda before) {
    if (before.problem() != null || before.pauses() > 0) {
      db.changeWithoutHoldingLocks(
          tx -> {
            tx.problems().closeAllOf(ProblemTable.WORKER);
            tx.worker().setProblem(null);
            tx.worker().endPauses();
          });
    }
  }

  void forget() {
    lastMet.clear();
  }

  private void record(Transaction tx, Problem problem) throws SQLException {
    Agenda agenda = tx.worker().agenda();
    Problem before = agenda.problem();
    // A rate limit is not reported, so what follows it is news.
    boolean afterARateLimit = agenda.pauses() > 0 && !agenda.isPaused();
    Instant last = lastMet.getOrDefault(problem.kind(), Instant.EPOCH);
    if ((before == null || before.kind() != problem.kind() || afterARateLimit)
        && agenda.isDue(last.plus(SAME_TROUBLE))) {
      tx.events().addReport(null, null, problem);
      tx.worker().endPauses();
    }
    lastMet.put(problem.kind(), agenda.now());
    if (!problem.equals(before)) {
      tx.worker().setProblem(problem);
    }
    if (!tx.problems().has(new ProblemTable.Key(problem.kind(), ProblemTable.WORKER))) {
      tx.problems().closeAllOf(ProblemTable.WORKER);
      tx.problems().raise(ProblemTable.WORKER, null, problem);
    }
  }
}
