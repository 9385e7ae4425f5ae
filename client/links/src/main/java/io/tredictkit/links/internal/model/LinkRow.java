package io.tredictkit.links.internal.model;

import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of one link. {@link Lifecycle}, {@link RequestRules} and {@link ListRules}
 * make the next one. A rule that returns the row it was given means that nothing is to be written.
 * Any other row is written, even an equal one, so that its version changes.
 *
 * @param version changes with each write
 * @param status what the customer wants, and whether that has been reached
 * @param confirmed whether the athlete is the customer's, because Tredict has accepted a request
 *     for them or may have, or because they were adopted
 */
public record LinkRow(
    String userId,
    String customerId,
    long version,
    LinkStatus status,
    Instant since,
    boolean confirmed,
    Athlete athlete,
    Retry retry) {

  /** A link is stuck once this many of its requests in a row have failed. */
  public static final int STUCK = 3;

  /**
   * How the requests for a link have gone.
   *
   * @param at from when the next may go
   * @param failures how many in a row have failed
   */
  public record Retry(Instant at, int failures, @Nullable Problem problem) {
    Retry notBefore(Instant earliest) {
      return earliest.isAfter(at) ? new Retry(earliest, failures, problem) : this;
    }

    Retry failed(Problem next) {
      return new Retry(at, failures + 1, next);
    }
  }

  /** Whether an athlete with a link of this status should be active. */
  public static boolean isWanted(LinkStatus status) {
    return status == LinkStatus.ACTIVATING || status == LinkStatus.ACTIVE;
  }

  public boolean isWanted() {
    return isWanted(status);
  }

  public boolean hasEnded() {
    return status == LinkStatus.REMOVED || status == LinkStatus.NEEDS_HANDSHAKE;
  }

  /** A claim that came to nothing. */
  public boolean isReleased() {
    return hasEnded() && !confirmed;
  }

  public boolean isStuck() {
    return retry.failures() >= STUCK;
  }

  /** Whether someone has to look at it. */
  public boolean needsAttention() {
    return status == LinkStatus.NEEDS_HANDSHAKE || isStuck();
  }

  public @Nullable Problem problem() {
    return retry.problem();
  }

  public LinkRow withVersion(long next) {
    return new LinkRow(userId, customerId, next, status, since, confirmed, athlete, retry);
  }

  LinkRow withStatus(LinkStatus next, Instant now) {
    Instant changed = next == status ? since : now;
    return new LinkRow(userId, customerId, version, next, changed, confirmed, athlete, retry);
  }

  LinkRow confirmedIf(boolean condition) {
    return new LinkRow(
        userId, customerId, version, status, since, confirmed || condition, athlete, retry);
  }

  LinkRow with(Athlete next) {
    return new LinkRow(userId, customerId, version, status, since, confirmed, next, retry);
  }

  LinkRow with(Retry next) {
    return new LinkRow(userId, customerId, version, status, since, confirmed, athlete, next);
  }

  LinkRow asking(OpenQuestion question, @Nullable Instant at) {
    return with(athlete.asking(question, at));
  }

  LinkRow knowing(Knowledge knowledge) {
    return with(athlete.knowing(knowledge));
  }

  /** With no failure behind it. */
  LinkRow afresh(Instant now, @Nullable Problem problem) {
    return with(new Retry(now, 0, problem));
  }

  /** Makes the status of a wanted link agree with what is known, once no question is open. */
  LinkRow agreeing(Instant now) {
    if (!isWanted() || athlete.question() != OpenQuestion.NONE) {
      return this;
    }
    return athlete.isActive()
        ? withStatus(LinkStatus.ACTIVE, now).confirmedIf(true).afresh(now, null)
        : withStatus(LinkStatus.ACTIVATING, now);
  }
}
