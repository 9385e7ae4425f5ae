package io.tredictkit.mock.sandbox.athletes;

import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One athlete's activations and removals, and the months they bill. Immutable, so a snapshot can be
 * read outside the lock; a new event shares all the older ones.
 */
public final class BillingHistory {
  /** An activation or a removal, at the clock's own reading. All else follows from these. */
  public record Step(boolean activation, Instant at) {}

  public static final BillingHistory EMPTY = new BillingHistory(null, 0);

  private final @Nullable Event latest;
  private final int size;

  private BillingHistory(@Nullable Event latest, int size) {
    this.latest = latest;
    this.size = size;
  }

  int size() {
    return size;
  }

  /** Starts a monthly series or, if one is running, adds one extra month beside it. */
  BillingHistory activated(Instant now) {
    return with(true, now);
  }

  BillingHistory removed(Instant now) {
    return with(false, now);
  }

  public BillingHistory after(Step step) {
    return with(step.activation(), step.at());
  }

  /** The steps that have led here from {@code earlier}, oldest first. It reads no older one. */
  @SuppressWarnings("ReferenceEquality") // The two share their older events.
  public List<Step> stepsSince(BillingHistory earlier) {
    Deque<Step> steps = new ArrayDeque<>();
    for (Event e = latest; e != null && e != earlier.latest; e = e.previous) {
      steps.addFirst(new Step(e.activation, e.happenedAt));
    }
    return List.copyOf(steps);
  }

  List<Instant> activationDates() {
    return events().stream().filter(e -> e.activation).map(e -> e.listedAt).toList();
  }

  List<Instant> removalDates() {
    return events().stream().filter(e -> !e.activation).map(e -> e.listedAt).toList();
  }

  /** When each month was assigned, up to and including {@code now}, oldest first. */
  List<Instant> assignments(Instant now) {
    List<Instant> assigned = new ArrayList<>();
    Instant seriesStart = null;
    for (Event event : events()) {
      if (seriesStart == null) {
        seriesStart = event.activation ? event.happenedAt : null;
      } else if (event.activation) {
        assigned.add(event.happenedAt);
      } else {
        addMonthly(seriesStart, event.happenedAt, assigned);
        seriesStart = null;
      }
    }
    if (seriesStart != null) {
      addMonthly(seriesStart, now, assigned);
    }
    assigned.sort(null);
    return assigned;
  }

  /** Each date counts from the start, so that 31 January gives 29 February and then 31 March. */
  private static void addMonthly(Instant start, Instant end, List<Instant> assigned) {
    Instant due = start;
    for (int months = 1; !due.isAfter(end); months++) {
      assigned.add(due);
      due = start.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant();
    }
  }

  private BillingHistory with(boolean activation, Instant now) {
    // Listed dates strictly increase, so a reader can tell which came last on a frozen clock.
    Instant listedAt =
        latest == null || now.isAfter(latest.listedAt) ? now : latest.listedAt.plusMillis(1);
    return new BillingHistory(new Event(activation, now, listedAt, latest), size + 1);
  }

  private Deque<Event> events() {
    Deque<Event> oldestFirst = new ArrayDeque<>();
    for (Event event = latest; event != null; event = event.previous) {
      oldestFirst.addFirst(event);
    }
    return oldestFirst;
  }

  /** Not a record, whose {@code equals} and {@code toString} would recurse down the chain. */
  private static final class Event {
    final boolean activation;
    final Instant happenedAt;
    final Instant listedAt;
    final @Nullable Event previous;

    Event(boolean activation, Instant happenedAt, Instant listedAt, @Nullable Event previous) {
      this.activation = activation;
      this.happenedAt = happenedAt;
      this.listedAt = listedAt;
      this.previous = previous;
    }
  }
}
