package io.tredictkit.cli.output;

import io.tredictkit.client.EventList;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The estimated next bills of the athletes to remove.
 *
 * @param dates of those who are active, soonest first
 * @param price of one month, if the user has given it
 */
public record NextBills(Map<String, Instant> dates, @Nullable Money price, Instant now) {
  private static final Duration SOON = Duration.ofDays(7);

  public static NextBills of(EventList list, Collection<String> userIds, @Nullable Money price) {
    Instant now = Instant.now();
    Map<String, Instant> dates = new LinkedHashMap<>();
    userIds.stream()
        .flatMap(
            id ->
                list.user(id).flatMap(history -> history.nextBillAfter(now)).stream()
                    .map(date -> Map.entry(id, date)))
        .sorted(Map.Entry.comparingByValue())
        .forEachOrdered(bill -> dates.put(bill.getKey(), bill.getValue()));
    return new NextBills(dates, price, now);
  }

  /** What the athlete's next bill costs, or null without a price or a bill. */
  public @Nullable Money cost(String userId) {
    return dates.containsKey(userId) ? price : null;
  }

  /** A sentence with a space before it, or nothing. */
  public String costOfWaiting() {
    if (price == null || dates.isEmpty()) {
      return "";
    }
    long soon = dates.values().stream().filter(now.plus(SOON)::isAfter).count();
    return " Waiting costs %s in the next %s days, and %s each month."
        .formatted(price.times(soon), SOON.toDays(), price.times(dates.size()));
  }
}
