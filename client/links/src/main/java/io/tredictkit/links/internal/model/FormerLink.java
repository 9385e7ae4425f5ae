package io.tredictkit.links.internal.model;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A link whose athlete has gone to another customer.
 *
 * @param customerId {@link #NOBODY} if that customer is not known, or has been erased
 * @param endedAt what was billed until then is this customer's
 */
public record FormerLink(
    long id,
    String userId,
    String customerId,
    LinkStatus status,
    Instant since,
    Instant endedAt,
    @Nullable Problem problem) {
  public static final String NOBODY = "";

  public boolean hasCustomer() {
    return !customerId.equals(NOBODY);
  }
}
