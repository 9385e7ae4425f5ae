package io.tredictkit.client.internal.billing;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.SuspectBill;
import io.tredictkit.client.SuspectBill.Reason;
import io.tredictkit.client.UserEvents;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds one athlete's suspect assignments. It measures gaps and does not count by calendar month: a
 * bill late on the 30th falls twice into some of Berlin's months, and not at all into others.
 */
final class BillAudit {
  /** February, less a day for a billing run that is not punctual. */
  private static final Duration SHORTEST_MONTH = Duration.ofDays(27);

  /**
   * How far an assignment may lie from the activation or removal that it belongs to. In Tredict's
   * own example, one is dated before its activation.
   */
  private static final Duration LEEWAY = Duration.ofDays(1);

  private final String userId;
  private final List<Assignment> bills;
  private final NavigableSet<Instant> activations;
  private final NavigableSet<Instant> removals;

  BillAudit(String userId, UserEvents history) {
    this.userId = userId;
    this.bills = new ArrayList<>(history.assignments());
    this.bills.sort(Comparator.comparing(Assignment::assignedAt));
    this.activations = new TreeSet<>(history.activationDates());
    this.removals = new TreeSet<>(history.removalDates());
  }

  List<SuspectBill> suspectsSince(Instant since) {
    Set<Integer> explained = billsOfReconnections();
    List<SuspectBill> suspects = new ArrayList<>();
    for (int i = 0; i < bills.size(); i++) {
      Assignment bill = bills.get(i);
      if (bill.assignedAt().isBefore(since)) {
        continue;
      }
      if (i > 0 && date(i).isBefore(date(i - 1).plus(SHORTEST_MONTH))) {
        suspects.add(
            new SuspectBill(userId, bill, Reason.TOO_SOON, date(i - 1), explained.contains(i)));
      }
      Instant removal = firstRemovalSinceTheLastActivation(date(i).plus(LEEWAY));
      if (removal != null && date(i).isAfter(removal.plus(LEEWAY))) {
        suspects.add(new SuspectBill(userId, bill, Reason.AFTER_REMOVAL, removal, false));
      }
    }
    return suspects;
  }

  private @Nullable Instant firstRemovalSinceTheLastActivation(Instant by) {
    return removals.ceiling(requireNonNullElse(activations.floor(by), Instant.MIN));
  }

  /**
   * The places in {@code bills}. Each reconnection explains one bill, the nearest. Those before the
   * one that brought the athlete's first bill were free, and explain none.
   */
  private Set<Integer> billsOfReconnections() {
    if (removals.isEmpty()) {
      return Set.of();
    }
    NavigableSet<Place> open =
        new TreeSet<>(Comparator.comparing(Place::date).thenComparingInt(Place::index));
    IntStream.range(0, bills.size()).forEach(i -> open.add(new Place(date(i), i)));
    Set<Integer> explained = new HashSet<>();
    for (Instant activation : activations.descendingSet()) {
      if (explained.contains(0)) {
        break;
      }
      Instant removal = firstRemovalSinceTheLastActivation(activation.minusNanos(1));
      if (removal != null && removal.isBefore(activation)) {
        Place now = new Place(activation, Integer.MAX_VALUE);
        Stream.concat(Stream.ofNullable(open.higher(now)), Stream.ofNullable(open.lower(now)))
            .min(Comparator.comparing(now::distanceTo))
            .filter(nearest -> now.distanceTo(nearest).compareTo(LEEWAY) <= 0)
            .ifPresent(
                nearest -> {
                  open.remove(nearest);
                  explained.add(nearest.index());
                });
      }
    }
    return explained;
  }

  private Instant date(int index) {
    return bills.get(index).assignedAt();
  }

  private record Place(Instant date, int index) {
    Duration distanceTo(Place other) {
      return Duration.between(date, other.date).abs();
    }
  }
}
