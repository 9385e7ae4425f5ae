package io.tredictkit.client;

import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What the event list says of one athlete, small enough to keep while the list is thrown away. The
 * list shows no link: an athlete who was removed and has linked again still looks removed.
 */
record Standing(boolean active, int activations, int removals, @Nullable Instant lastRemoval) {
  private static final Standing NOT_LISTED = new Standing(false, 0, 0, null);

  static Standing in(EventList list, String userId) {
    return list.user(userId)
        .map(
            events ->
                new Standing(
                    events.isActive(),
                    events.activationDates().size(),
                    events.removalDates().size(),
                    events.removalDates().stream().max(Comparator.naturalOrder()).orElse(null)))
        .orElse(NOT_LISTED);
  }

  boolean looksRemoved() {
    return !active && removals > 0;
  }

  /** Whether the last removal is dated at that time or later. */
  boolean hasRemovalFrom(Instant time) {
    return lastRemoval != null && !lastRemoval.isBefore(time);
  }

  /** Also if a removal has followed. {@code before} is null if the call has not looked before. */
  boolean showsActivationSince(@Nullable Standing before) {
    return active || (before != null && activations > before.activations);
  }

  /** Also if a new activation has followed. */
  boolean showsRemovalSince(Standing before) {
    return removals > before.removals || (before.active && !active);
  }
}
