package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.budget.Budget;
import io.tredictkit.mock.sandbox.clock.Alarms;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import java.time.InstantSource;
import java.util.concurrent.ConcurrentMap;

/**
 * What the sandboxes of one server share.
 *
 * @param issuers the directory of register codes, which each sandbox keeps up to date
 */
record SharedState(
    InstantSource realTime,
    Store store,
    Budget budget,
    Alarms alarms,
    ConcurrentMap<String, Sandbox> issuers) {}
