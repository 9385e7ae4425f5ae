package io.tredictkit.links.internal.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of one customer.
 *
 * @param userId their latest athlete, and the only one who can be wanted
 * @param cancellations how often they have cancelled; a handshake remembers this number
 * @param begins how many handshakes they have asked for since {@code beginsSince}
 */
public record Customer(
    String id,
    @Nullable String userId,
    long cancellations,
    @Nullable Instant cancelAt,
    int begins,
    Instant beginsSince) {

  public Customer withAthlete(String next) {
    return new Customer(id, next, cancellations, cancelAt, begins, beginsSince);
  }

  public Customer withCancelAt(@Nullable Instant next) {
    return new Customer(id, userId, cancellations, next, begins, beginsSince);
  }

  public Customer withBegins(int count, Instant since) {
    return new Customer(id, userId, cancellations, cancelAt, count, since);
  }

  /** A date that is still to come stays: it is the partner's statement, and not the customer's. */
  public Customer cancelled(Instant now) {
    Instant date = isDueToCancel(now) ? null : cancelAt;
    return new Customer(id, userId, cancellations + 1, date, begins, beginsSince);
  }

  public boolean isDueToCancel(Instant now) {
    return cancelAt != null && !cancelAt.isAfter(now);
  }
}
