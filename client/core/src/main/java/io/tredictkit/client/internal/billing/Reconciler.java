package io.tredictkit.client.internal.billing;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.SuspectBill;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Compares the event list with the athletes whose customers pay. */
public final class Reconciler {
  private Reconciler() {}

  public static Reconciliation compare(EventList list, Set<String> payers, Instant since) {
    List<String> activeNotPaying = new ArrayList<>();
    List<String> linkedOnly = new ArrayList<>();
    List<SuspectBill> suspectBills = new ArrayList<>();
    Set<String> payingNotActive = new HashSet<>(payers);
    list.users()
        .forEach(
            (userId, history) -> {
              if (history.isActive()) {
                payingNotActive.remove(userId);
                if (!payers.contains(userId)) {
                  activeNotPaying.add(userId);
                }
              } else if (history.removalDates().isEmpty() && !payers.contains(userId)) {
                linkedOnly.add(userId);
              }
              suspectBills.addAll(new BillAudit(userId, history).suspectsSince(since));
            });
    suspectBills.sort(Comparator.comparing(SuspectBill::userId));
    return new Reconciliation(
        sorted(activeNotPaying), sorted(payingNotActive), sorted(linkedOnly), suspectBills, since);
  }

  public static Instant twoMonthsBeforeTheEnd(EventList list) {
    return list.users().values().stream()
        .<Instant>mapMulti(
            (history, dates) -> {
              history.activationDates().forEach(dates);
              history.removalDates().forEach(dates);
              history.assignments().forEach(bill -> dates.accept(bill.assignedAt()));
            })
        .max(Comparator.naturalOrder())
        .map(newest -> newest.atOffset(ZoneOffset.UTC).minusMonths(2).toInstant())
        .orElse(Instant.EPOCH);
  }

  private static List<String> sorted(Collection<String> userIds) {
    return userIds.stream().sorted().toList();
  }
}
