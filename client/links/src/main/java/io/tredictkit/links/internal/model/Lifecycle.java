package io.tredictkit.links.internal.model;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;

import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.links.LinkStatus;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the worker does next for a link, and what each of the customer's wishes makes of it. */
public final class Lifecycle {
  /**
   * How long a removal leaves a returning customer for the form, since it could undo their link.
   */
  private static final Duration TIME_FOR_THE_FORM = Duration.ofMinutes(10);

  private Lifecycle() {}

  public static Step.@Nullable Due next(LinkRow row) {
    Athlete athlete = row.athlete();
    if (row.hasEnded()) {
      return null;
    }
    if (athlete.lookAt() != null) {
      return new Step.Due(Step.LOOK, athlete.lookAt());
    }
    if (row.isWanted()) {
      return athlete.isActive() ? null : new Step.Due(Step.ACTIVATE, row.retry().at());
    }
    LinkRow.Retry retry =
        athlete.question().isDoubt() ? row.retry().notBefore(athlete.settlesAt()) : row.retry();
    return new Step.Due(Step.REMOVE, retry.at());
  }

  /**
   * A link for an id that has none.
   *
   * @param settlesAt from when the list shows all that was ever sent for the athlete
   */
  public static LinkRow claimed(
      String customerId, String userId, long version, Instant settlesAt, Instant now) {
    Knowledge nothing =
        Athlete.knowledge(false, false, Athlete.UNCOUNTED, Athlete.UNCOUNTED, settlesAt);
    return claim(customerId, userId, version, nothing, now);
  }

  /** A link for the athlete of one that has ended, for whichever customer names them now. */
  public static LinkRow reclaimed(LinkRow ended, String customerId, Instant now) {
    return claim(customerId, ended.userId(), ended.version(), ended.athlete().knowledge(), now);
  }

  /** The claim that displaced a former link has come to nothing. */
  public static LinkRow givenBack(LinkRow released, FormerLink former) {
    return new LinkRow(
        released.userId(),
        former.customerId(),
        released.version(),
        former.status(),
        former.since(),
        true,
        released.athlete(),
        new LinkRow.Retry(former.since(), 0, former.problem()));
  }

  public static LinkRow handshakeBegun(LinkRow row, Instant now) {
    return row.status() == REMOVING
        ? row.with(row.retry().notBefore(now.plus(TIME_FOR_THE_FORM)))
        : row;
  }

  /** The customer has been through a handshake with their own athlete again. */
  public static LinkRow reconnected(LinkRow row, Instant now) {
    LinkRow checked = relinked(row, now);
    return row.isWanted() ? checked : wish(checked, ACTIVATING, now);
  }

  /** The partner vouches that the athlete is the customer's. */
  public static LinkRow adopted(LinkRow row, Instant now) {
    if (row.status() == ACTIVE) {
      return row;
    }
    boolean unchecked = row.athlete().question() == OpenQuestion.UNCHECKED;
    return reconnected(unchecked ? row.asking(OpenQuestion.UNSURE, now) : row, now)
        .confirmedIf(true);
  }

  public static LinkRow cancelled(LinkRow row, Instant now) {
    return switch (row.status()) {
      case REMOVED -> row;
      case REMOVING -> row.with(new LinkRow.Retry(now, row.retry().failures(), row.problem()));
      case ACTIVATING, ACTIVE, NEEDS_HANDSHAKE ->
          wish(
              // Removals go in the order of this time.
              row.with(row.athlete().billedAt(row.athlete().nextBillAfter(now))),
              row.isReleased() ? REMOVED : REMOVING,
              now);
    };
  }

  /** The subscription goes on after its end had cancelled the link. */
  public static LinkRow renewed(LinkRow row, Instant now) {
    return switch (row.status()) {
      case REMOVING -> wish(row, ACTIVATING, now);
      case REMOVED -> renewedTooLate(row, now);
      case ACTIVATING, ACTIVE, NEEDS_HANDSHAKE -> row;
    };
  }

  static LinkRow renewedTooLate(LinkRow row, Instant now) {
    return row.withStatus(LinkStatus.NEEDS_HANDSHAKE, now).afresh(now, Problems.RENEWED_TOO_LATE);
  }

  /** Nothing changes at Tredict, and a request that is under way goes on. */
  public static LinkRow transferred(LinkRow row, String customerId, Instant now) {
    return new LinkRow(
        row.userId(),
        customerId,
        row.version(),
        row.status(),
        now,
        row.confirmed(),
        row.athlete(),
        row.retry());
  }

  /** A former athlete has linked again, and the customer's callback was refused. */
  public static LinkRow linkedInVain(LinkRow row, Instant now) {
    LinkRow own = row.isReleased() ? reclaimed(row, row.customerId(), now) : row;
    return wish(relinked(own, now), REMOVING, now);
  }

  public static LinkRow resumed(LinkRow row, Instant now) {
    boolean unsent = row.status() == REMOVING && !row.athlete().question().isAboutARemoval();
    return unsent ? wish(row, ACTIVATING, now) : row;
  }

  /** The look comes first, or a customer could take over a stranger, or have them removed. */
  private static LinkRow claim(
      String customerId, String userId, long version, Knowledge knowledge, Instant now) {
    Athlete athlete = new Athlete(knowledge, OpenQuestion.UNCHECKED, now, true, null);
    return new LinkRow(
        userId,
        customerId,
        version,
        ACTIVATING,
        now,
        false,
        athlete,
        new LinkRow.Retry(now, 0, null));
  }

  /** A new handshake suggests that the athlete has changed at Tredict, so the list is checked. */
  private static LinkRow relinked(LinkRow row, Instant now) {
    LinkRow relinked = row.with(row.athlete().withRelinked(true));
    return row.hasEnded() || row.athlete().question() == OpenQuestion.NONE
        ? relinked.asking(OpenQuestion.UNSURE, now)
        : relinked;
  }

  private static LinkRow wish(LinkRow row, LinkStatus status, Instant now) {
    OpenQuestion question = row.athlete().question();
    // Only a removal may go ahead of an open question.
    boolean looks = question != OpenQuestion.NONE && row.athlete().lookAt() == null;
    return (looks ? row.asking(question, now) : row)
        .withStatus(status, now)
        .afresh(now, question.isRefusal() ? row.problem() : null)
        .agreeing(now);
  }
}
