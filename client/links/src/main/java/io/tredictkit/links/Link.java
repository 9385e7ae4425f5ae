package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A customer's connection to one athlete, as it was when it was read.
 *
 * @param customerId your own id of the customer
 * @param userId Tredict's id of the athlete
 * @param status where the link stands
 * @param since when it got that status, by the database's clock
 * @param lastProblem why it is waiting or needs a handshake, or null if nothing has gone wrong
 * @param cancelAt when it will be ended, by {@link TredictLinks#cancelAt} or at the end of the
 *     subscription, or null if there is no such date
 * @param nextBillAt when Tredict will probably bill the athlete next, in whole months from their
 *     last assignment, or null unless they are known to be active. Tredict documents no schedule.
 */
public record Link(
    String customerId,
    String userId,
    LinkStatus status,
    Instant since,
    @Nullable Problem lastProblem,
    @Nullable Instant cancelAt,
    @Nullable Instant nextBillAt) {}
