package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.internal.billing.Reconciler;
import io.tredictkit.client.internal.json.GsonDates;
import java.time.Instant;
import java.util.Collection;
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
    return of(list, paying, Reconciler.twoMonthsBeforeTheEnd(requireNonNull(list, "list is null")));
  }

  /** Like {@link #of(EventList, Collection)}, for the assignments from {@code since} on. */
  public static Reconciliation of(EventList list, Collection<String> paying, Instant since) {
    requireNonNull(list, "list is null");
    requireNonNull(since, "since is null");
    Set<String> payers = new HashSet<>(requireNonNull(paying, "paying is null"));
    if (payers.contains(null)) {
      throw new NullPointerException("paying holds a null");
    }
    return Reconciler.compare(list, payers, since);
  }

  /** Returns whether any of the four lists has an entry. */
  public boolean hasDifferences() {
    return Stream.of(activeNotPaying, payingNotActive, linkedOnly, suspectBills)
        .anyMatch(entries -> !entries.isEmpty());
  }
}
