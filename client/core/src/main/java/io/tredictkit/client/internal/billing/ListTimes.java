package io.tredictkit.client.internal.billing;

import io.tredictkit.client.EventList;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Compares a time with the dates in the event list. */
public final class ListTimes {
  private ListTimes() {}

  /**
   * A file that is dated in the future would make every athlete look old enough to remove. The list
   * has a say in what time it is, since a mock's clock can be ahead.
   */
  public static Instant notInTheFuture(Instant time, EventList list, Instant now) {
    if (!time.isAfter(now)) {
      return time;
    }
    return Collections.min(List.of(time, newest(list).filter(now::isBefore).orElse(now)));
  }

  static Optional<Instant> newest(EventList list) {
    return list.users().values().stream()
        .<Instant>mapMulti(
            (history, dates) -> {
              history.activationDates().forEach(dates);
              history.removalDates().forEach(dates);
              history.assignments().forEach(bill -> dates.accept(bill.assignedAt()));
            })
        .max(Comparator.naturalOrder());
  }

  static boolean anyAfter(List<Instant> dates, Instant time) {
    return dates.stream().anyMatch(time::isBefore);
  }
}
