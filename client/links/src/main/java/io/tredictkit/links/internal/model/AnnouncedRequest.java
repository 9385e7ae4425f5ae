package io.tredictkit.links.internal.model;

import io.tredictkit.client.internal.doubt.Change;

/**
 * A request that has been announced in its row, and may now be sent.
 *
 * @param before the row without the announcement
 * @param announced the row as it was committed
 */
public record AnnouncedRequest(Change change, LinkRow before, LinkRow announced) {}
