package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The history of every athlete who is linked to you, or once was. Immutable. */
public final class EventList {
  private final Map<String, UserEvents> users;

  EventList(Map<String, UserEvents> users) {
    this.users = Collections.unmodifiableMap(users);
  }

  /** Returns each athlete's history by user id, in the server's order. */
  public Map<String, UserEvents> users() {
    return users;
  }

  /** Returns one athlete's history, if the athlete is listed. */
  public Optional<UserEvents> user(String userId) {
    return Optional.ofNullable(users.get(userId));
  }

  /**
   * Returns how many months were assigned to each athlete during one calendar month, by user id and
   * in the server's order. Athletes with none are left out; those removed since are not.
   *
   * @param zone where your months begin: 31 January 23:30 UTC is February in Berlin
   */
  public Map<String, Integer> monthsBilled(YearMonth month, ZoneId zone) {
    requireNonNull(zone, "zone is null");
    Instant start = requireNonNull(month, "month is null").atDay(1).atStartOfDay(zone).toInstant();
    Instant end = month.plusMonths(1).atDay(1).atStartOfDay(zone).toInstant();
    Map<String, Integer> billed = new LinkedHashMap<>();
    users.forEach(
        (userId, events) -> {
          int months =
              events.assignments().stream()
                  .filter(a -> !a.assignedAt().isBefore(start) && a.assignedAt().isBefore(end))
                  .mapToInt(Assignment::months)
                  .reduce(0, Math::addExact);
          if (months != 0) {
            billed.put(userId, months);
          }
        });
    return Collections.unmodifiableMap(billed);
  }

  @Override
  public String toString() {
    return "EventList[" + users.size() + " athletes]";
  }
}
