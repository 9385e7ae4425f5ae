package io.tredictkit.links.internal.model;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a request, its answer and the looks at the event list make of a link. The client's {@link
 * Answer} and {@link Knowledge} say what is in doubt, and nothing is sent during a doubt.
 */
public record RequestRules(Duration settleTime) {
  /** How long after its announcement a request may still be sent. */
  public static final Duration SEND_WINDOW = Duration.ofSeconds(10);

  /** All links in doubt look at the same multiples of this, and so share their lists. */
  private static final long MILLIS_BETWEEN_LOOKS = 10_000;

  private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(5);

  /** Once this row is committed, a crash is the same as a lost answer. */
  public LinkRow announced(LinkRow row, Change change, Instant now) {
    // Nobody has looked whether that activation happened, so the athlete may be on the bill.
    boolean mayBeBilled = row.athlete().question() == OpenQuestion.ACTIVATION_SENT;
    LinkRow sent = row.with(row.athlete().withRelinked(false)).confirmedIf(mayBeBilled);
    Instant leavesBy = now.plus(SEND_WINDOW);
    return inDoubt(
        sent, row.athlete().beforeARequest(), change, leavesBy.plus(settleTime), leavesBy);
  }

  /**
   * Records what came of an announced request.
   *
   * @param row as it is now, which a wish or another worker may have changed
   * @param problem null after a 200
   */
  public LinkRow answered(
      LinkRow row,
      AnnouncedRequest request,
      Answer answer,
      @Nullable Problem problem,
      Instant now) {
    Athlete announced = request.announced().athlete();
    if (row.athlete().question() != announced.question()
        || !row.athlete().settlesAt().equals(announced.settlesAt())) {
      // This worker was paused, and another has moved on without the answer.
      return row;
    }
    Change change = request.change();
    Knowledge before = request.before().athlete().beforeARequest();
    // A process that was paused may have sent it after the window.
    Instant settlesAt = Collections.max(List.of(announced.settlesAt(), now.plus(settleTime)));
    return switch (answer) {
      case DONE -> {
        LinkRow done = row.knowing(before.afterRequest(change, true, now, settlesAt));
        yield change == Change.ACTIVATION
            ? done.with(done.athlete().activatedAt(now))
                .confirmedIf(true)
                .with(cleared(row))
                .agreeing(now)
            : removed(done.confirmedIf(true), now);
      }
      case IN_DOUBT ->
          inDoubt(row, before, change, settlesAt, now)
              .with(row.retry().failed(requireNonNull(problem)));
      case CLAIM ->
          row.knowing(before)
              .asking(OpenQuestion.refused(change), now)
              .with(row.retry().failed(requireNonNull(problem)));
      case NOT_DONE -> notDone(row, request, requireNonNull(problem), now);
    };
  }

  /** For a list that was requested after this version of the row was read. */
  public LinkRow looked(
      LinkRow row, @Nullable UserEvents listed, Instant requestedAt, Instant now) {
    Athlete athlete = row.athlete();
    Knowledge before = athlete.knowledge();
    LinkRow known =
        row.with(
            athlete.knowing(before.afterLook(listed, requestedAt)).billedAsListed(listed, now));
    OpenQuestion question = athlete.question();
    if (question.isRefusal()) {
      return isContradicted(row, listed, requestedAt)
          ? refusalInDoubt(row, "The event list contradicts that", now)
          : refused(known, question, now);
    }
    if (question == OpenQuestion.UNCHECKED) {
      return known.athlete().isActive() ? stranger(known, now) : known;
    }
    if ((question.isDoubt() || athlete.isActive()) && !before.isCurrent(listed, requestedAt)) {
      return row.asking(question, nextLook(now, athlete.settlesAt()));
    }
    if (question == OpenQuestion.REMOVAL_SENT
        && before.isShown(Change.REMOVAL, listed)
        && !known.athlete().isActive()) {
      return removed(known.confirmedIf(true), now);
    }
    if (row.isWanted() && athlete.isActive() && listed == null) {
      // An activation would bill twice if the list is wrong, and be refused if it is right.
      return ListRules.disconnected(known, now);
    }
    // The activation has happened even if the athlete has closed their account since.
    boolean wasBilled =
        question == OpenQuestion.ACTIVATION_SENT
            && listed != null
            && (athlete.activationsAreCounted()
                ? before.isShown(Change.ACTIVATION, listed)
                : !listed.activationDates().isEmpty());
    // The wait follows the look, so that the list cannot use up a tight rate limit every time.
    return known
        .confirmedIf(wasBilled)
        .with(row.retry().notBefore(now.plus(backoff(row.retry().failures()))))
        .agreeing(now);
  }

  /** The list could not be read. That confirms no refusal, and holds up no removal for long. */
  public LinkRow lookFailed(LinkRow row, Instant now) {
    OpenQuestion question = row.athlete().question();
    if (question.isRefusal()) {
      return refusalInDoubt(row, "The event list could not be read to confirm that", now);
    }
    boolean mayGo =
        question == OpenQuestion.UNSURE
            || (question.isDoubt() && !row.athlete().settlesAt().isAfter(now));
    return mayGo && !row.isWanted() ? row.asking(question, null) : row;
  }

  /** The worker as a whole waits for the cause. An activation is repeated only after a look. */
  private static LinkRow notDone(
      LinkRow row, AnnouncedRequest request, Problem problem, Instant now) {
    Athlete before = request.before().athlete();
    LinkRow unsent = row.knowing(before.knowledge());
    if (request.change() == Change.ACTIVATION) {
      return unsent.asking(OpenQuestion.UNSURE, now).with(row.retry().failed(problem));
    }
    OpenQuestion question = before.question();
    if (row.isWanted()) {
      return unsent.asking(question.isDoubt() ? question : OpenQuestion.UNSURE, now);
    }
    return unsent
        .asking(question, null)
        .with(new LinkRow.Retry(row.retry().at(), row.retry().failures(), problem));
  }

  private static boolean isContradicted(
      LinkRow row, @Nullable UserEvents listed, Instant requestedAt) {
    boolean badId = requireNonNull(row.problem()).kind() == Problem.Kind.BAD_USER_ID;
    return (badId && listed != null)
        || row.athlete().knowledge().contradictsClaim(refusedChange(row), listed, requestedAt);
  }

  private LinkRow refusalInDoubt(LinkRow row, String because, Instant now) {
    Problem problem =
        Problems.of(
            Problem.Kind.UNAVAILABLE,
            requireNonNull(row.problem()).message()
                + (" " + because + ", so a gateway or a firewall may have sent it."));
    return inDoubt(row, row.athlete().knowledge(), refusedChange(row), now.plus(settleTime), now)
        .with(new LinkRow.Retry(row.retry().at(), row.retry().failures(), problem));
  }

  /** The refusal is Tredict's. */
  private static LinkRow refused(LinkRow row, OpenQuestion question, Instant now) {
    if (question == OpenQuestion.REMOVAL_REFUSED) {
      return removed(row, now);
    }
    return row.isWanted() && !row.athlete().relinked() && !row.athlete().isActive()
        ? row.withStatus(LinkStatus.NEEDS_HANDSHAKE, now).afresh(now, row.problem())
        : row.with(cleared(row)).agreeing(now);
  }

  /** The link that a removal was about is gone. A newer one is still to be removed or activated. */
  private static LinkRow removed(LinkRow row, Instant now) {
    if (row.athlete().relinked()) {
      return row.with(cleared(row)).agreeing(now);
    }
    // Only a renewal makes a link wanted without a handshake, once its removal has left.
    return row.isWanted()
        ? Lifecycle.renewedTooLate(row, now)
        : row.withStatus(LinkStatus.REMOVED, now).afresh(now, null);
  }

  private static LinkRow stranger(LinkRow row, Instant now) {
    Problem unclaimed =
        new Problem(
            Problem.Kind.UNCLAIMED,
            "The callback named an athlete who was active already, and belongs to no customer."
                + " If the athlete is this customer's, call adopt.");
    return row.withStatus(row.isWanted() ? LinkStatus.NEEDS_HANDSHAKE : LinkStatus.REMOVED, now)
        .afresh(now, unclaimed);
  }

  private static LinkRow inDoubt(
      LinkRow row, Knowledge before, Change change, Instant settlesAt, Instant looksAfter) {
    return row.knowing(before.afterRequest(change, false, looksAfter, settlesAt))
        .asking(OpenQuestion.sent(change), nextLook(looksAfter, settlesAt));
  }

  private static Change refusedChange(LinkRow row) {
    return row.athlete().question().isAboutARemoval() ? Change.REMOVAL : Change.ACTIVATION;
  }

  /** Keeps the time, which may be leaving a returning customer time for the form. */
  private static LinkRow.Retry cleared(LinkRow row) {
    return new LinkRow.Retry(row.retry().at(), 0, null);
  }

  private static Instant nextLook(Instant after, Instant settlesAt) {
    long next = (after.toEpochMilli() / MILLIS_BETWEEN_LOOKS + 1) * MILLIS_BETWEEN_LOOKS;
    return Collections.min(List.of(Instant.ofEpochMilli(next), settlesAt));
  }

  private static Duration backoff(int failures) {
    return failures < 2 ? Duration.ZERO : Backoff.after(failures - 1, LONGEST_BACKOFF);
  }
}
