package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.JsonAdapter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The differences between Tredict's event list and the athletes whose customers pay you. Immutable.
 * Each list is sorted by user id, and ids are compared exactly, letter case included.
 *
 * @param activeNotPaying active at Tredict, so billed to you, and not among those who pay
 * @param payingNotActive among those who pay, and removed, only linked, or unknown to Tredict
 * @param linkedOnly linked, never activated or removed, and not among those who pay: their callback
 *     has probably never reached you
 * @param suspectBills assignments to ask Tredict about; an athlete can have several, oldest first
 * @param since the time from which assignments were examined
 */
public record Reconciliation(
    List<String> activeNotPaying,
    List<String> payingNotActive,
    List<String> linkedOnly,
    List<SuspectBill> suspectBills,
    @JsonAdapter(GsonDates.class) Instant since) {

  /** Makes a result, such as for a test, from copies of the lists. */
  public Reconciliation {
    activeNotPaying = List.copyOf(requireNonNull(activeNotPaying, "activeNotPaying is null"));
    payingNotActive = List.copyOf(requireNonNull(payingNotActive, "payingNotActive is null"));
    linkedOnly = List.copyOf(requireNonNull(linkedOnly, "linkedOnly is null"));
    suspectBills = List.copyOf(requireNonNull(suspectBills, "suspectBills is null"));
    requireNonNull(since, "since is null");
  }

  /**
   * Compares the two, and examines the assignments from two months before the list's newest date.
   * Read the list first and your customers afterwards: otherwise one who joins in between would
   * seem not to pay.
   *
   * @param paying the user ids of the athletes who should be active
   */
  public static Reconciliation of(EventList list, Collection<String> paying) {
    return of(list, paying, twoMonthsBeforeTheEnd(requireNonNull(list, "list is null")));
  }

  /** Like {@link #of(EventList, Collection)}, for the assignments from {@code since} on. */
  public static Reconciliation of(EventList list, Collection<String> paying, Instant since) {
    requireNonNull(list, "list is null");
    requireNonNull(since, "since is null");
    Set<String> payers = new HashSet<>(requireNonNull(paying, "paying is null"));
    if (payers.contains(null)) {
      throw new NullPointerException("paying holds a null");
    }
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

  /** Returns whether any of the four lists has an entry. */
  public boolean hasDifferences() {
    return Stream.of(activeNotPaying, payingNotActive, linkedOnly, suspectBills)
        .anyMatch(entries -> !entries.isEmpty());
  }

  private static Instant twoMonthsBeforeTheEnd(EventList list) {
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
