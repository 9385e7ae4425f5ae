package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a {@link LinkListener} hears of. */
public sealed interface LinkEvent {
  /**
   * A link has a new status. If a customer moves to another athlete, both links have events, so ask
   * {@link TredictLinks#find} where the customer stands.
   *
   * @param customerId the customer
   * @param userId the athlete
   * @param status the new status
   * @param at when it changed, by the database's clock
   * @param problem why the link needs a handshake, or else usually null
   */
  record Changed(
      String customerId, String userId, LinkStatus status, Instant at, @Nullable Problem problem)
      implements LinkEvent {}

  /**
   * Something that an operator should look at. It is raised once while it lasts, and also logged.
   *
   * @param customerId the customer, or null if it concerns none
   * @param userId the athlete, or null if it concerns the whole worker or many athletes
   * @param problem what is wrong
   */
  record Reported(@Nullable String customerId, @Nullable String userId, Problem problem)
      implements LinkEvent {}
}
