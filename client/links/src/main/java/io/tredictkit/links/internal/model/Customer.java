package io.tredictkit.links.internal.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of one customer.
 *
 * @param userId their latest athlete, and the only one who can be wanted
 * @param cancellations how often they have cancelled; a handshake remembers this number
 * @param subscription null if none was ever stated
 */
public record Customer(
    String id,
    @Nullable String userId,
    long cancellations,
    Begins begins,
    Schedule schedule,
    @Nullable Subscription subscription) {

  /** How many handshakes they have asked for since then. */
  public record Begins(int count, Instant since) {}

  /**
   * What the worker has yet to do for the customer.
   *
   * @param endsAt when the {@link EndRule} ends the link for {@code cancelAt} or the subscription
   */
  public record Schedule(
      @Nullable Instant cancelAt, @Nullable Instant endsAt, @Nullable Instant erasingSince) {}

  /** One of whom nothing is stored. */
  public static Customer blank(String id) {
    return new Customer(
        id, null, 0, new Begins(0, Instant.EPOCH), new Schedule(null, null, null), null);
  }

  public @Nullable Instant cancelAt() {
    return schedule.cancelAt();
  }

  public boolean isBeingErased() {
    return schedule.erasingSince() != null;
  }

  public boolean isEntitled() {
    return subscription == null || !subscription.hasEnded();
  }

  /** The end of the subscription, if that is still to come. */
  public @Nullable Instant paidUntil() {
    return subscription == null || subscription.hasEnded() ? null : subscription.end();
  }

  /** The first of their dates. */
  public @Nullable Instant firstEnd() {
    return Stream.of(cancelAt(), paidUntil())
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  /** Whether the row holds nothing that outlasts their handshakes. */
  public boolean isUnused() {
    return userId == null && cancelAt() == null && subscription == null && !isBeingErased();
  }

  public Customer withAthlete(@Nullable String next) {
    return new Customer(id, next, cancellations, begins, schedule, subscription);
  }

  public Customer withBegins(int count, Instant since) {
    return new Customer(
        id, userId, cancellations, new Begins(count, since), schedule, subscription);
  }

  public Customer with(Subscription next) {
    return new Customer(id, userId, cancellations, begins, schedule, next);
  }

  public Customer withPhase(Subscription.Phase phase) {
    return with(requireNonNull(subscription).with(phase));
  }

  public Customer withCancelAt(@Nullable Instant next) {
    return with(new Schedule(next, schedule.endsAt(), schedule.erasingSince()));
  }

  public Customer withEndsAt(@Nullable Instant next) {
    return with(new Schedule(cancelAt(), next, schedule.erasingSince()));
  }

  public Customer beingErased(Instant since) {
    return with(new Schedule(cancelAt(), schedule.endsAt(), since));
  }

  /** Their dates stay: those are the partner's statements, and not the customer's. */
  public Customer cancelled() {
    Customer next = new Customer(id, userId, cancellations + 1, begins, schedule, subscription);
    return isEntitled() ? next : next.withPhase(Subscription.Phase.ENDED);
  }

  private Customer with(Schedule next) {
    return new Customer(id, userId, cancellations, begins, next, subscription);
  }
}
