package io.tredictkit.links;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserEvents;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;

/** Reads the event list, once for all the rows that wait for it and for the review. */
record Looks(
    Database db, Requests requests, HoldUps holdUps, Review review, Duration reviewInterval) {
  /** Bounds the memory. The rest get the next list. */
  private static final int MOST_ROWS = 50_000;

  /**
   * @param changed runs after each row that has been decided
   * @param reviewer runs the review, which can take long
   */
  Progress next(BooleanSupplier goOn, Runnable changed, Executor reviewer) {
    Waiting waiting = db.get(this::waiting);
    Agenda agenda = waiting.agenda();
    boolean reviewing = agenda.needsReview(reviewInterval);
    if (agenda.isPaused() || (waiting.rows().isEmpty() && !reviewing)) {
      return Progress.NOTHING_TO_DO;
    }

    EventList list;
    try {
      list = requests.eventList();
    } catch (TredictException failure) {
      return goOn.getAsBoolean() ? holdUps.met(failure) : Progress.NOTHING_TO_DO;
    }
    holdUps.passed(agenda);
    for (LinkRow row : waiting.rows()) {
      if (!goOn.getAsBoolean()) {
        return Progress.MADE;
      }
      db.change(tx -> decide(tx, row, list));
      changed.run();
    }
    if (reviewing) {
      db.changeWithoutHoldingLocks(tx -> tx.worker().setReviewed(agenda.now()));
      reviewer.execute(() -> review.run(list, agenda.now()));
    }
    return Progress.MADE;
  }

  /** Before the list is requested: it counts only for these rows, and only in these versions. */
  private Waiting waiting(Transaction tx) throws SQLException {
    Agenda agenda = tx.worker().agenda();
    boolean any = !agenda.isPaused() && agenda.isDue(agenda.lookAt());
    return new Waiting(
        agenda, any ? tx.links().due(Step.LOOK, agenda.now(), MOST_ROWS) : List.of());
  }

  private static void decide(Transaction tx, LinkRow row, EventList list) throws SQLException {
    UserEvents listed = list.users().get(row.userId());
    LinkRow saved = tx.links().saveUnlessBusy(row, Lifecycle.looked(row, listed, tx.now()));
    if (saved != null && saved.hasEnded()) {
      tx.events().addReport(row.customerId(), row.userId(), requireNonNull(saved.problem()));
    }
  }

  private record Waiting(Agenda agenda, List<LinkRow> rows) {}
}
