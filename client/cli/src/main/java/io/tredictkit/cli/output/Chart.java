package io.tredictkit.cli.output;

import io.tredictkit.client.Assignment;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The months billed in each of the last calendar months.
 *
 * @param months oldest first, with no gaps
 */
public record Chart(SortedMap<YearMonth, Long> months, ZoneId zone) {
  private static final int FEWEST_BARS = 6;
  private static final int MOST_BARS = 18;

  public static Chart upTo(YearMonth last, EventList list, ZoneId zone) {
    return upTo(last, totals(list, zone), zone);
  }

  public static Chart upToTheLastBill(EventList list, ZoneId zone) {
    NavigableMap<YearMonth, Long> totals = totals(list, zone);
    return upTo(totals.isEmpty() ? YearMonth.now(zone) : totals.lastKey(), totals, zone);
  }

  private static Chart upTo(YearMonth last, NavigableMap<YearMonth, Long> totals, ZoneId zone) {
    SortedMap<YearMonth, Long> months = new TreeMap<>();
    for (int back = 0; back < MOST_BARS; back++) {
      YearMonth month = last.minusMonths(back);
      if (back < FEWEST_BARS || totals.floorKey(month) != null) {
        months.put(month, totals.getOrDefault(month, 0L));
      }
    }
    return new Chart(months, zone);
  }

  private static NavigableMap<YearMonth, Long> totals(EventList list, ZoneId zone) {
    NavigableMap<YearMonth, Long> totals = new TreeMap<>();
    for (UserEvents history : list.users().values()) {
      for (Assignment bill : history.assignments()) {
        totals.merge(
            YearMonth.from(bill.assignedAt().atZone(zone)), (long) bill.months(), Long::sum);
      }
    }
    return totals;
  }

  /** What the report's template draws. */
  List<Map<String, Object>> bars() {
    double highest = Math.max(1, Collections.max(months.values()));
    List<Map<String, Object>> bars = new ArrayList<>();
    months.forEach(
        (month, total) ->
            bars.add(
                Map.of(
                    "month", month.toString(),
                    "total", Words.number(total),
                    "percent",
                        String.format(Locale.ROOT, "%.1f", Math.max(0, 100 * total / highest)))));
    return bars;
  }
}
