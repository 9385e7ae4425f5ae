package io.tredictkit.links;

/**
 * A customer and their athlete, from your earlier records.
 *
 * @param customerId your own id of the customer
 * @param userId Tredict's id of the athlete
 */
public record Adoption(String customerId, String userId) {}
