package io.tredictkit.mock.sandbox.lifecycle;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How far a partner's clock and its random streams have come.
 *
 * @param offset how far a running clock is ahead of the real time; absent if it is frozen
 */
public record ClockAndDraws(
    Instant now, @Nullable Duration offset, long ids, long codes, long forgeries) {}
