package io.tredictkit.links.internal.worker;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.BadParameterException;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.AnnouncedRequest;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.model.RequestRules;
import io.tredictkit.links.internal.model.Step;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sends activations and removals. Any number of threads and servers may do so at once. */
record RequestSender(
    Database db,
    TredictCalls tredict,
    PartnerCheck partner,
    WorkerPause pause,
    RequestRules rules,
    LongSupplier nanoTime) {
  /** More than other threads can be taking at the same moment. */
  private static final int CANDIDATES = 50;

  private static final Map<Integer, Problem.Kind> REFUSALS =
      Map.of(
          400, Problem.Kind.BAD_USER_ID,
          403, Problem.Kind.NO_HANDSHAKE,
          404, Problem.Kind.UNKNOWN_ATHLETE);

  private static final Problem STALLED =
      new Problem(
          Problem.Kind.UNAVAILABLE,
          "The request was held back, because this server or its database had stalled.");

  /**
   * Announces the most urgent request in its row, sends it, and records the answer.
   *
   * @param dueBy where a single pass ends, or null for the running worker
   * @param taken runs once there is a request, before it is sent
   * @param refused runs after a refusal, which waits for a look at the event list
   */
  Progress next(@Nullable Instant dueBy, Runnable taken, Runnable refused) {
    // Before the database's time is read, so that the window ends no later than the row says.
    long began = nanoTime.getAsLong();
    Job job = db.get(tx -> Optional.ofNullable(announce(tx, dueBy))).orElse(null);
    if (job == null) {
      return Progress.NOTHING_TO_DO;
    }
    taken.run();
    AnnouncedRequest request = job.request();
    Duration left = RequestRules.SEND_WINDOW.minusNanos(nanoTime.getAsLong() - began);
    if (left.toMillis() < 1) {
      record(request, Answer.NOT_DONE, STALLED);
      return Progress.MADE;
    }

    TredictException failure =
        failure(tredict.send(request.change(), request.announced().userId(), left));
    Answer answer = Answer.of(failure);
    if (failure == null) {
      record(request, answer, null);
      pause.passed(job.agenda());
    } else if (failure instanceof StatusException refusal
        && (answer == Answer.CLAIM || refusal instanceof BadParameterException)) {
      // A 400 would end the link too, so the list has to agree with it as well.
      Problem.Kind kind = requireNonNull(REFUSALS.get(refusal.status()));
      record(request, Answer.CLAIM, Problems.of(kind, String.valueOf(refusal.getMessage())));
      refused.run();
    } else {
      // The pause first, so that no other thread takes this row again before it.
      Progress progress = answer == Answer.NOT_DONE ? pause.met(failure) : Progress.MADE;
      record(request, answer, Problems.of(failure));
      return progress;
    }
    return Progress.MADE;
  }

  private void record(AnnouncedRequest request, Answer answer, @Nullable Problem problem) {
    db.change(
        tx -> {
          LinkRow row = tx.links().lock(request.announced().userId());
          if (row != null) {
            addToHistory(tx, row, answer, problem);
            tx.links().save(row, rules.answered(row, request, answer, problem, tx.now()));
          }
        });
  }

  private static void addToHistory(
      Transaction tx, LinkRow row, Answer answer, @Nullable Problem problem) throws SQLException {
    String text =
        switch (answer) {
              case DONE -> "Tredict has done it.";
              case NOT_DONE -> "It was not done.";
              case CLAIM -> "It was refused.";
              case IN_DOUBT -> "It may have been done.";
            }
            + (problem == null ? "" : " " + problem.message());
    if (answer == Answer.NOT_DONE) {
      tx.history().addAnswerOnce(row.customerId(), row.userId(), text);
    } else {
      tx.history().add(row.customerId(), row.userId(), HistoryEntry.Kind.ANSWER, text);
    }
  }

  private @Nullable Job announce(Transaction tx, @Nullable Instant dueBy) throws SQLException {
    Agenda agenda = tx.worker().agenda();
    if (agenda.isPaused() || !partner.isOwn(agenda.partner())) {
      return null;
    }
    Instant by = requireNonNullElse(dueBy, agenda.now());
    AnnouncedRequest request =
        agenda.isDue(agenda.activateAt())
            ? announce(tx, Change.ACTIVATION, tx.links().due(Step.ACTIVATE, by, CANDIDATES))
            : null;
    if (request == null
        && agenda.isDue(agenda.removeAt())
        && (dueBy != null || !agenda.activationsAreComing())) {
      request = announce(tx, Change.REMOVAL, tx.links().dueBeforeABill(by, CANDIDATES));
      if (request == null) {
        request = announce(tx, Change.REMOVAL, tx.links().due(Step.REMOVE, by, CANDIDATES));
      }
    }
    return request == null ? null : new Job(request, agenda);
  }

  private @Nullable AnnouncedRequest announce(
      Transaction tx, Change change, List<LinkRow> candidates) throws SQLException {
    boolean activation = change == Change.ACTIVATION;
    for (LinkRow row : candidates) {
      if (activation && tx.customers().isDueToEnd(row.customerId())) {
        continue;
      }
      LinkRow announced = tx.links().saveUnlessBusy(row, rules.announced(row, change, tx.now()));
      if (announced != null) {
        tx.history()
            .add(
                row.customerId(),
                row.userId(),
                HistoryEntry.Kind.REQUEST,
                activation ? "Sending the activation." : "Sending the removal.");
        return new AnnouncedRequest(change, row, announced);
      }
    }
    return null;
  }

  private static @Nullable TredictException failure(SendOutcome outcome) {
    if (outcome instanceof SendOutcome.InDoubt doubt) {
      return doubt.reason();
    }
    return outcome instanceof SendOutcome.Refused refused ? refused.reason() : null;
  }

  private record Job(AnnouncedRequest request, Agenda agenda) {}
}
