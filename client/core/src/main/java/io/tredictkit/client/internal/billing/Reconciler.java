package io.tredictkit.client.internal.billing;

import static java.util.Objects.requireNonNull;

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

  public static Reconciliation ofExport(
      EventList list, Collection<String> paying, ReconcileOptions options) {
    requireNonNull(list, "list is null");
    Set<String> payers = new HashSet<>(requireNonNull(paying, "paying is null"));
    if (payers.contains(null)) {
      throw new NullPointerException("paying holds a null");
    }
    UnknownIds unknown = UnknownIds.among(payers, list.users().keySet());
    Reconciliation result = compare(list, payers, Set.of(), unknown, options, Instant.now());
    if (!result.activeNotPaying().isEmpty() && !unknown.noIds().isEmpty()) {
      throw new IllegalArgumentException(
          "paying holds '%s', which cannot be a user id. It may stand in place of one that would be removed."
              .formatted(unknown.noIds().get(0).replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?")));
    }
    return result;
  }

  /** The links know who has {@code cancelled}, and is not merely missing. No guard holds those. */
  public static Reconciliation ofLinks(
      EventList list,
      Set<String> payers,
      Set<String> cancelled,
      ReconcileOptions options,
      Instant now) {
    return compare(
        list, payers, cancelled, UnknownIds.among(payers, list.users().keySet()), options, now);
  }

  private static Reconciliation compare(
      EventList list,
      Set<String> payers,
      Set<String> cancelled,
      UnknownIds unknown,
      ReconcileOptions options,
      Instant now) {
    Instant since =
        requireNonNull(options, "options is null")
            .since()
            .orElseGet(() -> twoMonthsBeforeTheEnd(list));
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
