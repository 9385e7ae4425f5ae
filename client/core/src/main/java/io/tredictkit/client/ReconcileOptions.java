package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** What a {@link Reconciliation} takes beside the two lists. Immutable. */
public final class ReconcileOptions {
  private final @Nullable Instant since;
  private final @Nullable Instant exportedAt;
  private final OptionalInt mostRemovals;

  private ReconcileOptions(
      @Nullable Instant since, @Nullable Instant exportedAt, OptionalInt mostRemovals) {
    this.since = since;
    this.exportedAt = exportedAt;
    this.mostRemovals = mostRemovals;
  }

  /** Returns the options with nothing set. */
  public static ReconcileOptions defaults() {
    return new ReconcileOptions(null, null, OptionalInt.empty());
  }

  /** Examines the assignments from this time on. Default: two months before the newest date. */
  public ReconcileOptions since(Instant time) {
    return new ReconcileOptions(requireNonNull(time, "since is null"), exportedAt, mostRemovals);
  }

  /** Returns the time that was set, if any. */
  public Optional<Instant> since() {
    return Optional.ofNullable(since);
  }

  /** Says when the ids of those who pay were read from your billing system. Default: now. */
  public ReconcileOptions exportedAt(Instant time) {
    return new ReconcileOptions(since, requireNonNull(time, "exportedAt is null"), mostRemovals);
  }

  /** Returns the time that was set, if any. */
  public Optional<Instant> exportedAt() {
    return Optional.ofNullable(exportedAt);
  }

  /**
   * Confirms that up to so many athletes may be listed for removal, in place of the usual limit.
   */
  public ReconcileOptions mostRemovals(int athletes) {
    if (athletes < 0) {
      throw new IllegalArgumentException("mostRemovals must not be negative");
    }
    return new ReconcileOptions(since, exportedAt, OptionalInt.of(athletes));
  }

  /** Returns the limit that was set, if any. */
  public OptionalInt mostRemovals() {
    return mostRemovals;
  }
}
