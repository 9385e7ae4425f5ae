package io.tredictkit.links;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * The worker's jobs. Only the rows keep them apart, so they are safe to run anywhere at any time.
 */
final class Worker {
  final Database db;
  final Events events;
  final Sends sends;
  final Looks looks;
  final Duration reviewInterval;

  Worker(Database db, Requests requests, Settings settings) {
    this.db = db;
    this.reviewInterval = settings.reviewInterval();
    events = new Events(db, settings.listeners());
    HoldUps holdUps = new HoldUps(db, events);
    sends = new Sends(db, requests, holdUps, settings.settleTime(), settings.nanoTime());
    looks = new Looks(db, requests, holdUps, new Review(db, events), reviewInterval);
  }

  record Settings(
      Duration settleTime,
      Duration reviewInterval,
      List<LinkListener> listeners,
      LongSupplier nanoTime) {}

  Agenda agenda() {
    return db.get(tx -> tx.worker().agenda());
  }

  /** Each job in turn, on this thread. With nothing to do, it reads only the agenda. */
  void pass() {
    Agenda agenda = agenda();
    if (!agenda.isDue(agenda.cancelAt())
        && !needsList(agenda)
        && !needsSends(agenda)
        && !agenda.hasEvents()) {
      return;
    }
    if (agenda.isDue(agenda.cancelAt())) {
      cancelWhatIsDue();
    }
    BooleanSupplier goOn = () -> !Thread.currentThread().isInterrupted();
    looks.next(goOn, () -> {}, Runnable::run);
    Instant dueBy = db.get(Transaction::now);
    Progress progress = Progress.MADE;
    while (progress == Progress.MADE && goOn.getAsBoolean()) {
      progress = sends.next(dueBy, () -> {});
    }
    do {
      progress = events.deliver();
    } while (progress == Progress.MADE && goOn.getAsBoolean());
  }

  boolean needsList(Agenda agenda) {
    return !agenda.isPaused()
        && (agenda.isDue(agenda.lookAt()) || agenda.needsReview(reviewInterval));
  }

  boolean needsSends(Agenda agenda) {
    return !agenda.isPaused()
        && (agenda.isDue(agenda.activateAt()) || agenda.isDue(agenda.removeAt()));
  }

  Progress cancelWhatIsDue() {
    boolean any = false;
    for (String customerId : db.get(tx -> tx.customers().dueToCancel())) {
      any |=
          db.get(
              tx -> {
                CustomerTable.Customer locked = tx.customers().lockUnlessBusy(customerId);
                if (locked != null) {
                  new Wishes(tx, locked).cancelIfDue();
                }
                return locked != null;
              });
    }
    return any ? Progress.MADE : Progress.NOTHING_TO_DO;
  }
}
