package io.tredictkit.mock.sandbox.clock;

import java.time.Instant;

/** What a partner's clock shows. */
public record ClockReading(Instant now, boolean frozen) {}
