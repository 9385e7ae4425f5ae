package io.tredictkit.links.internal.worker;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.ListRules;
import io.tredictkit.links.internal.model.OpenQuestion;
import io.tredictkit.links.internal.model.RequestRules;
import io.tredictkit.links.internal.model.Step;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the event list, once for all the rows that wait for it and for the review. */
final class EventListCheck {
  /** Bounds the memory. The rest get the next list. */
  private static final int MOST_ROWS = 50_000;

  private final Database db;
  private final TredictCalls tredict;
  private final PartnerCheck partner;
  private final WorkerPause pause;
  private final RequestRules rules;
  private final Duration reviewInterval;
  private final Runnable afterAReview;
  private volatile boolean settingsAreUntried;

  EventListCheck(
      Database db,
      TredictCalls tredict,
      PartnerCheck partner,
      WorkerPause pause,
      RequestRules rules,
      Duration reviewInterval,
      Runnable afterAReview) {
    this.db = db;
    this.tredict = tredict;
    this.partner = partner;
    this.pause = pause;
    this.rules = rules;
    this.reviewInterval = reviewInterval;
    this.afterAReview = afterAReview;
  }

  boolean isDue(Agenda agenda) {
    // Only a list that works again shows that a wrong setting has been mended.
    boolean misconfigured =
        agenda.problem() != null && agenda.problem().kind() == Problem.Kind.MISCONFIGURED;
    return !agenda.isPaused()
        && (agenda.isDue(agenda.lookAt())
            || agenda.needsReview(reviewInterval)
            || misconfigured
            || settingsAreUntried
            || !partner.isOwn(agenda.partner()));
  }

  /** Has the next list read though nothing waits for it, which shows a wrong secret. */
  void tryTheSettings() {
    settingsAreUntried = true;
  }

  /**
   * @param changed runs after each row that has been decided
   * @param reviewer runs the review, which can take long
   */
  Progress next(BooleanSupplier goOn, Runnable changed, Executor reviewer) {
    Waiting waiting = db.get(this::waiting);
    Agenda agenda = waiting.agenda();
    if (!isDue(agenda)) {
      return Progress.NOTHING_TO_DO;
    }

    settingsAreUntried = false;
    boolean own = partner.isOwn(agenda.partner());
    Supplier<EventList> once = PartnerCheck.once(tredict);
    EventList list;
    try {
      Problem mismatch = own ? null : partner.claimTables(agenda.partner(), once);
      if (mismatch != null) {
        return pause.met(mismatch);
      }
      list = once.get();
    } catch (TredictException failure) {
      if (!goOn.getAsBoolean()) {
        return Progress.NOTHING_TO_DO;
      }
      Progress progress = pause.met(failure);
      if (own && !(failure instanceof RateLimitException)) {
        goOnWithoutTheList(waiting, changed);
      }
      return progress;
    }
    pause.passed(agenda);
    for (LinkRow row : waiting.rows()) {
      if (!goOn.getAsBoolean()) {
        return Progress.MADE;
      }
      db.change(tx -> decide(tx, row, list.users().get(row.userId()), agenda.now()));
      changed.run();
    }
    if (agenda.needsReview(reviewInterval)) {
      db.changeWithoutHoldingLocks(tx -> tx.worker().setReviewed(agenda.now()));
      reviewer.execute(
          () -> {
            new Review(db, rules.settleTime(), list, agenda.now()).run();
            afterAReview.run();
          });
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

  private void decide(Transaction tx, LinkRow row, @Nullable UserEvents listed, Instant requestedAt)
      throws SQLException {
    LinkRow saved =
        tx.links().saveUnlessBusy(row, rules.looked(row, listed, requestedAt, tx.now()));
    if (saved == null || row.athlete().question() != OpenQuestion.UNCHECKED) {
      return;
    }
    if (saved.hasEnded()) {
      tx.events().addReport(row.customerId(), row.userId(), requireNonNull(saved.problem()));
    } else if (listed != null
        && ListRules.isRemoved(listed)
        && tx.formerLinks().allOf(row.userId()).isEmpty()) {
      // The athlete had a link before, such as that of an erased customer. Its months are not this
      // one's.
      tx.formerLinks()
          .addRemoved(row.userId(), FormerLink.NOBODY, Collections.max(listed.removalDates()));
    }
  }

  private void goOnWithoutTheList(Waiting waiting, Runnable changed) {
    for (LinkRow row : waiting.rows()) {
      LinkRow next = rules.lookFailed(row, waiting.agenda().now());
      if (!next.equals(row)) {
        db.change(tx -> tx.links().saveUnlessBusy(row, next));
        changed.run();
      }
    }
  }

  private record Waiting(Agenda agenda, List<LinkRow> rows) {}
}
