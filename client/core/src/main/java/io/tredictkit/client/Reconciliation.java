package io.tredictkit.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.annotations.JsonAdapter;
import io.tredictkit.client.internal.billing.Reconciler;
import io.tredictkit.client.internal.billing.UnknownIds;
import io.tredictkit.client.internal.json.GsonDates;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The differences between Tredict's event list and the athletes whose customers pay you. Immutable.
 * Each list is sorted by user id, and ids are compared exactly, letter case included. An athlete
 * who is active and not among those who pay is in exactly one of the first three lists.
 *
 * @param activeNotPaying the athletes to remove
 * @param tooNew activated after the export of those who pay, or in the three days before it
 * @param perhapsPaying an unknown id among those who pay looks like theirs, garbled
 * @param payingNotActive among those who pay, and removed, only linked, or unknown to Tredict
 * @param linkedOnly linked, never activated or removed, and not among those who pay: their callback
 *     has probably never reached you
 * @param suspectBills assignments to ask Tredict about; an athlete can have several, oldest first
 * @param since the time from which assignments were examined
 */
public record Reconciliation(
    List<String> activeNotPaying,
    List<String> tooNew,
    List<String> perhapsPaying,
    List<String> payingNotActive,
    List<String> linkedOnly,
    List<SuspectBill> suspectBills,
    @JsonAdapter(GsonDates.class) Instant since) {

  /** Makes a result, such as for a test, from copies of the lists. */
  public Reconciliation {
    activeNotPaying = List.copyOf(requireNonNull(activeNotPaying, "activeNotPaying is null"));
    // A result that was stored as JSON may lack these two.
    tooNew = List.copyOf(requireNonNullElse(tooNew, List.of()));
    perhapsPaying = List.copyOf(requireNonNullElse(perhapsPaying, List.of()));
    payingNotActive = List.copyOf(requireNonNull(payingNotActive, "payingNotActive is null"));
    linkedOnly = List.copyOf(requireNonNull(linkedOnly, "linkedOnly is null"));
    suspectBills = List.copyOf(requireNonNull(suspectBills, "suspectBills is null"));
    requireNonNull(since, "since is null");
  }

  /**
   * Compares the two, and examines the assignments from two months before the list's newest date.
   *
   * @param paying the user ids of the athletes who should be active, as of now
   * @throws TooManyRemovalsException if more than five and more than a tenth of the active athletes
   *     would be listed for removal, or any while Tredict knows none of those who pay
   * @throws IllegalArgumentException if someone would be listed for removal while {@code paying}
   *     holds something that cannot be an id, and so may stand in place of theirs
   */
  public static Reconciliation of(EventList list, Collection<String> paying) {
    return of(list, paying, ReconcileOptions.defaults());
  }

  /** Like {@link #of(EventList, Collection)}, for the assignments from {@code since} on. */
  public static Reconciliation of(EventList list, Collection<String> paying, Instant since) {
    return of(list, paying, ReconcileOptions.defaults().since(since));
  }

  /** Like {@link #of(EventList, Collection)}, for an older export or with many who have left. */
  public static Reconciliation of(
      EventList list, Collection<String> paying, ReconcileOptions options) {
    requireNonNull(list, "list is null");
    requireNonNull(options, "options is null");
    Set<String> payers = new HashSet<>(requireNonNull(paying, "paying is null"));
    if (payers.contains(null)) {
      throw new NullPointerException("paying holds a null");
    }
    UnknownIds unknown = UnknownIds.among(payers, list.users().keySet());
    Reconciliation result =
        Reconciler.compare(list, payers, Set.of(), unknown, options, Instant.now());
    if (!result.activeNotPaying().isEmpty() && !unknown.noIds().isEmpty()) {
      throw new IllegalArgumentException(
          "paying holds '%s', which cannot be a user id. It may stand in place of one that would be removed."
              .formatted(TredictException.oneLine(unknown.noIds().get(0))));
    }
    return result;
  }

  /** Returns whether any of the lists has an entry. */
  public boolean hasDifferences() {
    return Stream.of(
            activeNotPaying, tooNew, perhapsPaying, payingNotActive, linkedOnly, suspectBills)
        .anyMatch(entries -> !entries.isEmpty());
  }
}
