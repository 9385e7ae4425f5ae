package io.tredictkit.client.internal.billing;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.RemovalPlan;
import io.tredictkit.client.TooManyRemovalsException;
import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;

/** Who on a list of leavers may still be removed, and how many may go without a confirmation. */
public final class RemovalRules {
  private static final int HANDFUL = 5;

  private RemovalRules() {}

  public static RemovalPlan plan(
      EventList list, Collection<String> leavers, Instant madeAt, OptionalInt most) {
    requireNonNull(list, "list is null");
    Instant made =
        ListTimes.notInTheFuture(requireNonNull(madeAt, "madeAt is null"), list, Instant.now());
    List<String> toRemove = new ArrayList<>();
    List<String> stillActive = new ArrayList<>();
    List<String> cameBack = new ArrayList<>();
    List<String> removedSince = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (String userId : new LinkedHashSet<>(requireNonNull(leavers, "leavers is null"))) {
      UserEvents history = list.users().get(requireNonNull(userId, "leavers holds a null"));
      if (history == null) {
        unknown.add(userId);
      } else if (!history.isActive()) {
        (ListTimes.anyAfter(history.removalDates(), made) ? removedSince : toRemove).add(userId);
      } else if (ListTimes.anyAfter(history.activationDates(), made)) {
        cameBack.add(userId);
      } else {
        toRemove.add(userId);
        stillActive.add(userId);
      }
    }
    int active = active(list);
    // Even a handful can be the file of those who pay, given by mistake.
    boolean overHalf = 2L * stillActive.size() > active;
    check(
        stillActive,
        active,
        overHalf,
        most,
        "Check that these are the leavers, and not those who pay.");
    return new RemovalPlan(toRemove, cameBack, removedSince, unknown);
  }

  /** For active athletes who are missing among those who pay. */
  static void checkMissing(
      List<String> userIds, EventList list, boolean noPayerIsKnown, OptionalInt most) {
    check(
        userIds,
        active(list),
        noPayerIsKnown && !userIds.isEmpty(),
        most,
        noPayerIsKnown
            ? "Tredict knows none of those who pay. With new link tables, adopt your athletes first."
            : "Check that the ids of those who pay are complete.");
  }

  private static void check(
      List<String> userIds, int active, boolean suspect, OptionalInt most, String advice) {
    int leaving = userIds.size();
    boolean tooMany =
        most.isPresent()
            ? leaving > most.getAsInt()
            : suspect || (leaving > HANDFUL && 10L * leaving > active);
    if (tooMany) {
      throw new TooManyRemovalsException(
          ("This would remove " + leaving + " of " + active + " active athletes. " + advice)
              + (" If the number is right, set mostRemovals to " + leaving + "."),
          userIds,
          active);
    }
  }

  private static int active(EventList list) {
    return (int) list.users().values().stream().filter(UserEvents::isActive).count();
  }
}
