package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of one link. {@link Lifecycle} makes the next one.
 *
 * @param version changes with each write
 * @param confirmed whether the athlete is the customer's for good, because Tredict has accepted a
 *     request for them or may have, or because they were adopted
 * @param settlesAt from when the event list shows all that was sent for the athlete
 * @param retryAt from when the next request may go
 * @param failures how many requests in a row have failed
 */
record LinkRow(
    String userId,
    String customerId,
    long version,
    LinkStatus status,
    Instant since,
    Known known,
    boolean confirmed,
    Instant settlesAt,
    Instant retryAt,
    int failures,
    @Nullable Problem problem) {

  boolean isWanted() {
    return status.isWanted();
  }

  boolean hasEnded() {
    return status == LinkStatus.REMOVED || status == LinkStatus.NEEDS_HANDSHAKE;
  }

  /** A claim that came to nothing. Any customer may have the id. */
  boolean isReleased() {
    return hasEnded() && !confirmed;
  }

  LinkRow withStatus(LinkStatus next, Instant now) {
    return new LinkRow(
        userId,
        customerId,
        version,
        next,
        next == status ? since : now,
        known,
        confirmed,
        settlesAt,
        retryAt,
        failures,
        problem);
  }

  LinkRow withKnown(Known next) {
    return withKnown(next, settlesAt);
  }

  LinkRow withKnown(Known next, Instant settling) {
    return new LinkRow(
        userId,
        customerId,
        version,
        status,
        since,
        next,
        confirmed,
        settling,
        retryAt,
        failures,
        problem);
  }

  LinkRow confirmedIf(boolean condition) {
    return new LinkRow(
        userId,
        customerId,
        version,
        status,
        since,
        known,
        confirmed || condition,
        settlesAt,
        retryAt,
        failures,
        problem);
  }

  LinkRow withRetry(Instant at, int failed, @Nullable Problem last) {
    return new LinkRow(
        userId, customerId, version, status, since, known, confirmed, settlesAt, at, failed, last);
  }

  LinkRow withVersion(long next) {
    return new LinkRow(
        userId,
        customerId,
        next,
        status,
        since,
        known,
        confirmed,
        settlesAt,
        retryAt,
        failures,
        problem);
  }
}
