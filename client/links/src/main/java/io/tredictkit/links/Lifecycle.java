package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.NEEDS_HANDSHAKE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.UserEvents;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The state machine of one link: what to do next, and what each event makes of its row. It knows no
 * SQL, HTTP or clock. A method that returns the row it was given means that nothing is to be
 * written. Any other row is written, even an equal one, so that its version changes.
 *
 * <p>The status says what the customer wants and whether that has been reached. {@link Known} says
 * what Tredict has.
 */
final class Lifecycle {
  /** How long after its announcement a request may still be sent. */
  static final Duration SEND_WINDOW = Duration.ofSeconds(10);

  private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(5);

  private Lifecycle() {}

  // What to do next

  static Step.@Nullable Due next(LinkRow row) {
    return switch (row.status()) {
      case ACTIVATING, ACTIVE ->
          switch (row.known()) {
            case ACTIVE -> null;
            case INACTIVE -> new Step.Due(Step.ACTIVATE, row.retryAt());
            case UNCHECKED, UNSURE, ACTIVATION_SENT, REMOVAL_SENT ->
                new Step.Due(Step.LOOK, row.settlesAt());
          };
      case REMOVING ->
          switch (row.known()) {
            // Or a customer could have a stranger removed, by naming their id and cancelling.
            case UNCHECKED -> new Step.Due(Step.LOOK, row.settlesAt());
            // With no list, in which an athlete who has linked again would look removed.
            case ACTIVATION_SENT, REMOVAL_SENT ->
                new Step.Due(Step.REMOVE, later(row.settlesAt(), row.retryAt()));
            case ACTIVE, INACTIVE, UNSURE -> new Step.Due(Step.REMOVE, row.retryAt());
          };
      case REMOVED, NEEDS_HANDSHAKE -> null;
    };
  }

  // What the customer wants

  /**
   * A link for an id that belongs to nobody.
   *
   * @param inactiveUntil if the athlete was lately removed or refused, when the list will show that
   */
  static LinkRow claimed(
      String customerId,
      String userId,
      long version,
      @Nullable Instant inactiveUntil,
      Instant now) {
    boolean recent = inactiveUntil != null && inactiveUntil.isAfter(now);
    Known known = recent ? Known.INACTIVE : Known.UNCHECKED;
    Instant settlesAt = later(now, requireNonNullElse(inactiveUntil, now));
    return new LinkRow(
        userId, customerId, version, ACTIVATING, now, known, false, settlesAt, now, 0, null);
  }

  /** A link for the id of a released claim, for whichever customer names it now. */
  static LinkRow reclaimed(LinkRow released, String customerId, Instant now) {
    return claimed(customerId, released.userId(), released.version(), inactiveUntil(released), now);
  }

  /** For a link that has ended: until when the event list could show something else. */
  static @Nullable Instant inactiveUntil(LinkRow ended) {
    return ended.known() == Known.INACTIVE ? ended.settlesAt() : null;
  }

  /** The customer has been through a handshake with their own athlete again. */
  static LinkRow reconnected(LinkRow row, Instant now) {
    if (!row.isWanted()) {
      return wish(row, ACTIVATING, now);
    }
    // Why would they, unless the athlete has been disconnected at Tredict?
    return row.withKnown(row.known() == Known.ACTIVE ? Known.UNSURE : row.known());
  }

  /** The partner vouches that the athlete is the customer's. */
  static LinkRow adopted(LinkRow row, Instant now) {
    if (row.status() == ACTIVE) {
      return row;
    }
    Known known = row.known().isInDoubt() ? row.known() : Known.UNSURE;
    return wish(row.withKnown(known).confirmedIf(true), ACTIVATING, now);
  }

  static LinkRow cancelled(LinkRow row, Instant now) {
    return switch (row.status()) {
      case REMOVING, REMOVED -> row;
      case ACTIVATING, ACTIVE, NEEDS_HANDSHAKE ->
          wish(row, row.isReleased() ? REMOVED : REMOVING, now);
    };
  }

  /** A former athlete has linked again, and the customer's callback was refused. */
  static LinkRow linkedInVain(LinkRow row, Instant now) {
    return wish(row.isReleased() ? reclaimed(row, row.customerId(), now) : row, REMOVING, now);
  }

  static LinkRow resumed(LinkRow row, Instant now) {
    boolean unsent = row.status() == REMOVING && row.known() != Known.REMOVAL_SENT;
    return unsent ? wish(row, ACTIVATING, now) : row;
  }

  // What the worker does and learns

  /** Once this row is committed, a crash is the same as a lost answer. */
  static LinkRow announced(LinkRow row, Step step, Instant now, Duration settleTime) {
    Known sent = step == Step.ACTIVATE ? Known.ACTIVATION_SENT : Known.REMOVAL_SENT;
    // Nobody will look whether that activation happened, so the athlete may be on the bill.
    boolean mayBeBilled = row.known() == Known.ACTIVATION_SENT;
    return row.withKnown(sent, now.plus(SEND_WINDOW).plus(settleTime)).confirmedIf(mayBeBilled);
  }

  /** {@code row} is the row as it is now, which a wish or another worker may have changed. */
  static LinkRow answered(
      LinkRow row, Intent intent, Answer answer, Instant now, Duration settleTime) {
    LinkRow announced = intent.announced();
    if (row.known() != announced.known() || !row.settlesAt().equals(announced.settlesAt())) {
      // This worker was paused, and another has moved on without the answer.
      return row;
    }
    boolean activation = intent.step() == Step.ACTIVATE;
    // After a callback, the athlete may have a newer link than the one that the answer is about.
    boolean lastWord = row.version() == announced.version();
    LinkRow unsent = row.withKnown(intent.before().known(), intent.before().settlesAt());
    // A process that was paused may have sent it after the window.
    LinkRow sent = row.withKnown(row.known(), later(row.settlesAt(), now.plus(settleTime)));

    if (answer instanceof Answer.NotDelivered not) {
      return agreeing(unsent.withRetry(now, row.failures(), not.problem()), now);
    }
    if (answer instanceof Answer.InDoubt doubt) {
      return failed(sent, doubt.problem(), now);
    }
    if (answer instanceof Answer.TurnedAway away) {
      return failed(activation ? sent.withKnown(Known.UNSURE) : unsent, away.problem(), now);
    }
    if (answer instanceof Answer.Denied denied) {
      if (activation) {
        return inactive(sent, lastWord, NEEDS_HANDSHAKE, denied.problem(), now);
      }
      boolean gone = denied.problem().kind() == Problem.Kind.UNKNOWN_ATHLETE || !row.confirmed();
      return gone
          ? inactive(sent, lastWord, REMOVED, null, now)
          : failed(unsent, denied.problem(), now);
    }
    return activation
        ? active(sent, now)
        : inactive(sent.confirmedIf(true), lastWord, REMOVED, null, now);
  }

  /** For a list that was requested after this version of the row was read, and had settled. */
  static LinkRow looked(LinkRow row, @Nullable UserEvents listed, Instant now) {
    if (listed == null || !listed.isActive()) {
      // The activation has happened if the athlete has only closed their account since.
      boolean wasBilled =
          row.known() == Known.ACTIVATION_SENT
              && listed != null
              && !listed.activationDates().isEmpty();
      Instant retryAt = now.plus(backoff(row.failures()));
      return agreeing(
          row.withKnown(Known.INACTIVE)
              .confirmedIf(wasBilled)
              .withRetry(retryAt, row.failures(), row.problem()),
          now);
    }
    if (row.known() != Known.UNCHECKED) {
      return active(row, now);
    }
    Problem unclaimed =
        new Problem(
            Problem.Kind.UNCLAIMED,
            "The callback named an athlete who was active already, and belongs to no customer."
                + " If the athlete is this customer's, call adopt.");
    return row.withStatus(row.isWanted() ? NEEDS_HANDSHAKE : REMOVED, now)
        .withRetry(now, 0, unclaimed);
  }

  /** Whether a list that was requested then shows all that the row knows. */
  static boolean isAtRest(LinkRow row, Instant requestedAt) {
    return next(row) == null && !row.settlesAt().isAfter(requestedAt);
  }

  /** For an active link at rest, whose athlete the list shows as removed. */
  static LinkRow disconnected(LinkRow row, Instant now) {
    Problem problem =
        new Problem(
            Problem.Kind.DISCONNECTED,
            "The event list shows a removal that the library did not send. The athlete has"
                + " probably closed their account.");
    return inactive(row, /* lastWord= */ true, NEEDS_HANDSHAKE, problem, now);
  }

  private static LinkRow wish(LinkRow row, LinkStatus status, Instant now) {
    return agreeing(row.withStatus(status, now).withRetry(now, 0, null), now);
  }

  private static LinkRow active(LinkRow row, Instant now) {
    return agreeing(row.withKnown(Known.ACTIVE).confirmedIf(true).withRetry(now, 0, null), now);
  }

  private static LinkRow inactive(
      LinkRow row, boolean lastWord, LinkStatus end, @Nullable Problem problem, Instant now) {
    LinkRow known = row.withKnown(Known.INACTIVE).withRetry(now, 0, problem);
    return lastWord ? known.withStatus(end, now) : known;
  }

  private static LinkRow failed(LinkRow row, Problem problem, Instant now) {
    int failures = row.failures() + 1;
    return agreeing(row.withRetry(now.plus(backoff(failures)), failures, problem), now);
  }

  /** Makes the status of a wanted link agree with what is known. */
  private static LinkRow agreeing(LinkRow row, Instant now) {
    if (row.isWanted() && row.known() == Known.ACTIVE) {
      return row.withStatus(ACTIVE, now);
    }
    return row.isWanted() && row.known() == Known.INACTIVE ? row.withStatus(ACTIVATING, now) : row;
  }

  /** It follows the look, so that the list cannot use up a tight rate limit every time. */
  private static Duration backoff(int failures) {
    return Backoff.after(failures - 1, LONGEST_BACKOFF);
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
