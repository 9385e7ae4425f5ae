package io.tredictkit.client.internal.doubt;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * The activation dates, or the removal dates, that an athlete's entry in the event list has once it
 * shows all our requests of that kind: {@code count} of them between {@code from} and {@code
 * until}.
 *
 * <p>After a look at the list, all dates are counted, so Tredict's clock need not agree with ours.
 * Without one, only those count that our requests could have made.
 *
 * @param settlesAt a list that is requested from then on shows every request that took effect
 */
public record ExpectedDates(int count, Instant from, Instant until, Instant settlesAt) {
  static final ExpectedDates NONE = new ExpectedDates(0, Instant.MAX, Instant.MIN, Instant.MIN);

  ExpectedDates plusOne(Instant sentAt, Instant settles) {
    // Tredict's dates end with the milliseconds.
    Instant earliest = sentAt.truncatedTo(ChronoUnit.MILLIS);
    return new ExpectedDates(
        count + 1,
        earliest.isBefore(from) ? earliest : from,
        settles.isAfter(until) ? settles : until,
        settles);
  }

  boolean areIn(List<Instant> dates) {
    return dates.stream().filter(d -> !d.isBefore(from) && !d.isAfter(until)).count() >= count;
  }

  /** Whether these dates, from a list that was requested then, lack none of our requests. */
  boolean areCurrent(List<Instant> dates, Instant requestedAt) {
    return !requestedAt.isBefore(settlesAt) || areIn(dates);
  }

  boolean isOneRequestWithoutALook() {
    return count == 1 && !from.equals(Instant.MIN);
  }

  ExpectedDates exactly(List<Instant> dates) {
    return new ExpectedDates(dates.size(), Instant.MIN, Instant.MAX, settlesAt);
  }
}
