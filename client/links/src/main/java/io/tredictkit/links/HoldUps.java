package io.tredictkit.links;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records and reports what holds up the whole worker, and when that is over. */
final class HoldUps {
  private static final Duration LONGEST_GUESS = Duration.ofMinutes(1);

  /** So that a mistaken Retry-After cannot keep cancelled customers billed for days. */
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  private static final Duration BETWEEN_REPORTS = Duration.ofMinutes(1);

  private final Database db;
  private final Events events;
  private Problem.@Nullable Kind reported;
  private long reportedAt;

  HoldUps(Database db, Events events) {
    this.db = db;
    this.events = events;
  }

  /** A 429 pauses every server. Any other trouble may be this server's own. */
  Progress met(TredictException failure) {
    Problem problem = Requests.problem(failure);
    db.changeWithoutHoldingLocks(
        tx -> {
          tx.worker().setProblem(problem);
          if (failure instanceof RateLimitException limit) {
            pause(tx, limit);
          }
        });
    if (failure instanceof RateLimitException) {
      return Progress.NOTHING_TO_DO;
    }
    if (isNews(problem)) {
      events.report(new LinkEvent.Reported(null, null, problem));
    }
    return Progress.HELD_UP;
  }

  /** After a 200. It writes nothing if {@code before} shows that all was well. */
  void passed(Agenda before) {
    if (before.problem() != null || before.pauses() > 0) {
      forgetReport();
      db.changeWithoutHoldingLocks(
          tx -> {
            tx.worker().setProblem(null);
            tx.worker().endPauses();
          });
    }
  }

  private synchronized boolean isNews(Problem problem) {
    if (problem.kind() == reported && System.nanoTime() - reportedAt < BETWEEN_REPORTS.toNanos()) {
      return false;
    }
    reported = problem.kind();
    reportedAt = System.nanoTime();
    return true;
  }

  private synchronized void forgetReport() {
    reported = null;
  }

  private static void pause(Transaction tx, RateLimitException limit) throws SQLException {
    Agenda agenda = tx.worker().agenda();
    // A request that was on its way when the pause began is no reason for a longer one.
    int pauses = agenda.pauses() + (agenda.isPaused() ? 0 : 1);
    Duration asked = limit.retryAfter().orElse(Backoff.after(pauses, LONGEST_GUESS));
    Duration wait = Collections.max(List.of(Duration.ofSeconds(1), asked));
    tx.worker().pause(tx.now().plus(Collections.min(List.of(wait, LONGEST_PAUSE))), pauses);
  }
}
