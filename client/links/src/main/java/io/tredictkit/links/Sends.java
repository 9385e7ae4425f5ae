package io.tredictkit.links;

import static java.util.Objects.requireNonNullElse;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sends activations and removals. Any number of threads and servers may do so at once. */
record Sends(
    Database db, Requests requests, HoldUps holdUps, Duration settleTime, LongSupplier nanoTime) {
  /** More than other threads can be taking at the same moment. */
  private static final int CANDIDATES = 50;

  /**
   * Announces the most urgent request in its row, sends it, and records the answer.
   *
   * @param dueBy where a single pass ends, or null for the running worker
   * @param taken runs once there is a request, before it is sent
   */
  Progress next(@Nullable Instant dueBy, Runnable taken) {
    // Before the database's time is read, so that the window ends no later than the row says.
    long began = nanoTime.getAsLong();
    Claim claim = db.get(tx -> Optional.ofNullable(announce(tx, dueBy))).orElse(null);
    if (claim == null) {
      return Progress.NOTHING_TO_DO;
    }
    taken.run();
    Intent intent = claim.intent();
    Requests.Result result = send(intent, began);
    // The pause first, so that no other thread takes this row again before it.
    Progress progress = result.trouble() == null ? Progress.MADE : holdUps.met(result.trouble());
    db.change(
        tx -> {
          LinkRow row = tx.links().lock(intent.announced().userId());
          if (row != null) {
            tx.links()
                .save(row, Lifecycle.answered(row, intent, result.answer(), tx.now(), settleTime));
          }
        });
    if (result.answer() instanceof Answer.Done || result.answer() instanceof Answer.Denied) {
      holdUps.passed(claim.agenda());
    }
    return result.stops() ? progress : Progress.MADE;
  }

  private @Nullable Claim announce(Transaction tx, @Nullable Instant dueBy) throws SQLException {
    Agenda agenda = tx.worker().agenda();
    if (agenda.isPaused()) {
      return null;
    }
    Instant by = requireNonNullElse(dueBy, agenda.now());
    Intent intent = agenda.isDue(agenda.activateAt()) ? announce(tx, Step.ACTIVATE, by) : null;
    if (intent == null
        && agenda.isDue(agenda.removeAt())
        && (dueBy != null || !agenda.activationsAreComing())) {
      intent = announce(tx, Step.REMOVE, by);
    }
    return intent == null ? null : new Claim(intent, agenda);
  }

  private @Nullable Intent announce(Transaction tx, Step step, Instant by) throws SQLException {
    for (LinkRow row : tx.links().due(step, by, CANDIDATES)) {
      if (step == Step.ACTIVATE && tx.customers().isDueToCancel(row.customerId())) {
        continue;
      }
      LinkRow announced =
          tx.links().saveUnlessBusy(row, Lifecycle.announced(row, step, tx.now(), settleTime));
      if (announced != null) {
        return new Intent(step, row, announced);
      }
    }
    return null;
  }

  private Requests.Result send(Intent intent, long began) {
    Duration left = Lifecycle.SEND_WINDOW.minusNanos(nanoTime.getAsLong() - began);
    if (left.toMillis() < 1) {
      String why = "The request was held back, because this server or its database had stalled.";
      return new Requests.Result(
          new Answer.NotDelivered(new Problem(Problem.Kind.UNAVAILABLE, why)));
    }
    return requests.send(intent.step(), intent.announced().userId(), left);
  }

  private record Claim(Intent intent, Agenda agenda) {}
}
