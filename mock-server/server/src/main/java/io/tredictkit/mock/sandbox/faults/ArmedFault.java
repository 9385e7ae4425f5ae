package io.tredictkit.mock.sandbox.faults;

import org.jspecify.annotations.Nullable;

/** A fault that waits for a match. {@code timesLeft} is absent if it lasts until it is cleared. */
public record ArmedFault(String id, Fault fault, @Nullable Integer timesLeft) {}
