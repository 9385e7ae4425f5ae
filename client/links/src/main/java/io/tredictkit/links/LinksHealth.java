package io.tredictkit.links;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How the worker is doing, for all servers together.
 *
 * @param unsettled how many links are {@code ACTIVATING} or {@code REMOVING}
 * @param oldestUnsettled how long the oldest of them has had that status, or zero if there is none
 * @param problem what last held up the whole worker, or null if it has got past that
 * @param workerRunning whether a worker has run on any server within the last minute
 * @param overdueEvents how many events some listener has not taken after ten minutes
 */
public record LinksHealth(
    long unsettled,
    Duration oldestUnsettled,
    @Nullable Problem problem,
    boolean workerRunning,
    long overdueEvents) {}
