package io.tredictkit.client.internal.billing;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;

/** Estimates an active athlete's next bill, assuming whole calendar months in UTC. */
public final class NextBill {
  private NextBill() {}

  public static Instant after(Instant now, UserEvents history) {
    Instant activation = Collections.max(history.activationDates());
    // Without a bill since a reconnection, as in a free month, the activation stands in for one.
    Instant lastRemoval =
        history.removalDates().stream().max(Comparator.naturalOrder()).orElse(Instant.MIN);
    Assignment last =
        history.assignments().stream()
            .filter(bill -> bill.assignedAt().isAfter(lastRemoval))
            .max(Comparator.comparing(Assignment::assignedAt))
            .orElse(new Assignment(1, activation));
    OffsetDateTime from = utc(last.assignedAt());
    // A bill on 28 February can be that of someone who started on a 31st.
    int day =
        from.getDayOfMonth() == from.toLocalDate().lengthOfMonth()
            ? Math.max(from.getDayOfMonth(), utc(activation).getDayOfMonth())
            : from.getDayOfMonth();
    long months = Math.max(Math.max(1, last.months()), ChronoUnit.MONTHS.between(from, utc(now)));
    for (; ; months++) {
      OffsetDateTime month = from.plusMonths(months);
      Instant bill =
          month.withDayOfMonth(Math.min(day, month.toLocalDate().lengthOfMonth())).toInstant();
      if (bill.isAfter(now)) {
        return bill;
      }
    }
  }

  private static OffsetDateTime utc(Instant time) {
    return time.atOffset(ZoneOffset.UTC);
  }
}
