package io.tredictkit.links.internal.model;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A link that had ended when another customer claimed its athlete.
 *
 * @param endedAt what was billed until then is this customer's
 */
public record FormerLink(
    long id,
    String userId,
    String customerId,
    LinkStatus status,
    Instant since,
    Instant endedAt,
    @Nullable Problem problem) {}
