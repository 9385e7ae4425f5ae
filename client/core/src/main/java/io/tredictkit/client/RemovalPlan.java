package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.internal.billing.RemovalRules;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.OptionalInt;

/**
 * A list of leavers that was made earlier, checked against what has happened since. Immutable. Each
 * id is in one of the four lists, in the order given.
 *
 * @param toRemove the ids for {@link TredictApi#ensureAllRemoved}. It has athletes who were removed
 *     before the list was made, since the event list does not show a new link.
 * @param cameBack active, and activated after the list was made
 * @param removedSince removed after the list was made. Another removal could only undo a new link.
 * @param unknown not in the event list
 */
public record RemovalPlan(
    List<String> toRemove, List<String> cameBack, List<String> removedSince, List<String> unknown) {

  /** Makes a plan, such as for a test, from copies of the lists. */
  public RemovalPlan {
    toRemove = List.copyOf(requireNonNull(toRemove, "toRemove is null"));
    cameBack = List.copyOf(requireNonNull(cameBack, "cameBack is null"));
    removedSince = List.copyOf(requireNonNull(removedSince, "removedSince is null"));
    unknown = List.copyOf(requireNonNull(unknown, "unknown is null"));
  }

  /**
   * Checks the leavers against a current event list.
   *
   * @param madeAt when it was known that they had left
   * @throws TooManyRemovalsException for more than five and more than a tenth of the active
   *     athletes, or for more than half of them
   */
  public static RemovalPlan of(EventList list, Collection<String> leavers, Instant madeAt) {
    return RemovalRules.plan(list, leavers, madeAt, OptionalInt.empty());
  }

  /** Like {@link #of(EventList, Collection, Instant)}, for up to so many active athletes. */
  public static RemovalPlan of(
      EventList list, Collection<String> leavers, Instant madeAt, int mostRemovals) {
    return RemovalRules.plan(list, leavers, madeAt, OptionalInt.of(mostRemovals));
  }
}
