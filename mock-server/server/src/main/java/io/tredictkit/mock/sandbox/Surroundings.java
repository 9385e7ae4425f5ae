package io.tredictkit.mock.sandbox;

import java.time.InstantSource;
import java.util.concurrent.ConcurrentMap;

/**
 * What the sandboxes of one server share.
 *
 * @param issuers the directory of register codes, which each sandbox keeps up to date
 */
record Surroundings(
    InstantSource realTime, Store store, Quota athletes, ConcurrentMap<String, Sandbox> issuers) {}
