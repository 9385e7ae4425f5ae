package io.tredictkit.client.internal.billing;

import io.tredictkit.client.EventList;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Compares the event list with the athletes whose customers pay. A removal cannot be undone, so an
 * athlete is listed for one only if nothing else explains why their id is missing.
 */
public final class Reconciler {
  /**
   * An export can be older than it seems: one from Friday may be saved again on Monday. The price
   * is one more bill for someone who joins and leaves within these days.
   */
  private static final Duration MARGIN = Duration.ofDays(3);

  private Reconciler() {}

  /**
   * Returns the differences.
   *
   * @param cancelled athletes who are known to have left, and not merely missing. No guard holds
   *     them.
   * @param unknown what is wrong with the payers' ids that the list lacks
   */
  public static Reconciliation compare(
      EventList list,
      Set<String> payers,
      Set<String> cancelled,
      UnknownIds unknown,
      ReconcileOptions options,
      Instant now) {
    Instant since = options.since().orElseGet(() -> twoMonthsBeforeTheEnd(list));
    Instant newFrom =
        ListTimes.notInTheFuture(options.exportedAt().orElse(now), list, now).minus(MARGIN);
    Set<String> meant = unknown.mayMean();

    List<String> leavers = new ArrayList<>();
    List<String> tooNew = new ArrayList<>();
    List<String> perhapsPaying = new ArrayList<>();
    List<String> linkedOnly = new ArrayList<>();
    List<SuspectBill> suspectBills = new ArrayList<>();
    Set<String> payingNotActive = new HashSet<>(payers);
    list.users()
        .forEach(
            (userId, history) -> {
              suspectBills.addAll(new BillAudit(userId, history).suspectsSince(since));
              if (!history.isActive()) {
                if (history.removalDates().isEmpty() && !payers.contains(userId)) {
                  linkedOnly.add(userId);
                }
              } else if (payers.contains(userId)) {
                payingNotActive.remove(userId);
              } else if (cancelled.contains(userId)) {
                leavers.add(userId);
              } else if (meant.contains(userId)) {
                perhapsPaying.add(userId);
              } else if (ListTimes.anyAfter(history.activationDates(), newFrom)) {
                tooNew.add(userId);
              } else {
                leavers.add(userId);
              }
            });

    List<String> missing = sorted(leavers.stream().filter(id -> !cancelled.contains(id)).toList());
    RemovalRules.checkMissing(
        missing, list, Collections.disjoint(list.users().keySet(), payers), options.mostRemovals());
    suspectBills.sort(Comparator.comparing(SuspectBill::userId));
    return new Reconciliation(
        sorted(leavers),
        sorted(tooNew),
        sorted(perhapsPaying),
        sorted(payingNotActive),
        sorted(linkedOnly),
        suspectBills,
        since);
  }

  private static Instant twoMonthsBeforeTheEnd(EventList list) {
    return ListTimes.newest(list)
        .map(newest -> newest.atOffset(ZoneOffset.UTC).minusMonths(2).toInstant())
        .orElse(Instant.EPOCH);
  }

  private static List<String> sorted(Collection<String> userIds) {
    return userIds.stream().sorted().toList();
  }
}
