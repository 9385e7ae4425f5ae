package io.tredictkit.links;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The newest state that you have stated for a customer's subscription.
 *
 * @param end until when they have paid, or null if there is no end in sight
 * @param asOf your payment provider's time for that state
 */
public record Entitlement(@Nullable Instant end, Instant asOf) {}
