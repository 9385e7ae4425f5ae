package io.tredictkit.mock.sandbox.faults;

import java.util.concurrent.CompletableFuture;

/**
 * A fault that has struck a call.
 *
 * @param calledOff completes when the partner is reset or deleted, which ends any delay
 */
public record Strike(String faultId, Fault fault, CompletableFuture<?> calledOff) {}
