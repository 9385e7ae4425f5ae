package io.tredictkit.links;

/**
 * A request that has been announced in its row, and may now be sent.
 *
 * @param before the row without the announcement
 * @param announced the row as it was committed
 */
record Intent(Step step, LinkRow before, LinkRow announced) {}
