package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A problem that has been neither cured nor dismissed.
 *
 * @param id for {@link TredictLinks#dismiss}
 * @param customerId the customer, or null if it concerns none
 * @param userId the athlete, or null if it concerns none
 * @param problem what is wrong
 * @param since when it was raised, by the database's clock
 */
public record OpenProblem(
    String id,
    @Nullable String customerId,
    @Nullable String userId,
    Problem problem,
    Instant since) {}
