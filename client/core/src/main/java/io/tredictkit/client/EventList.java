package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import io.tredictkit.client.internal.json.JsonReading;
import io.tredictkit.client.internal.json.JsonWriting;
import io.tredictkit.client.internal.json.SavedJsonReader;
import java.io.Reader;
import java.io.StringReader;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The history of every athlete who is linked to you, or once was. Immutable. Jackson and Gson write
 * it and read it back with no set-up.
 *
 * @param users each athlete's history by user id, in the server's order
 */
public record EventList(Map<String, UserEvents> users) {
  /** Makes a list, such as for a test, from a copy of the map. */
  public EventList {
    users =
        Collections.unmodifiableMap(new LinkedHashMap<>(requireNonNull(users, "users is null")));
    if (users.containsKey(null) || users.containsValue(null)) {
      throw new NullPointerException("users holds a null");
    }
  }

  /**
   * Reads a list in Tredict's format, as the service sends it and {@link #toJson} writes it.
   *
   * @throws IllegalArgumentException if the text is anything else, naming the place
   */
  public static EventList parse(String json) {
    return read(new StringReader(requireNonNull(json, "json is null")));
  }

  /** Like {@link #parse}, without the whole text in memory. It leaves the reader open. */
  public static EventList read(Reader json) {
    try {
      return JsonReading.eventList(new SavedJsonReader(requireNonNull(json, "json is null")));
    } catch (IllegalArgumentException wrong) {
      throw new IllegalArgumentException(
          TredictException.oneLine("This is not an event list: " + wrong.getMessage()));
    }
  }

  /** Writes the list in Tredict's format, on one line and without empty lists. */
  public String toJson() {
    return JsonWriting.eventList(this);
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

  @JsonValue
  Map<String, UserEvents> toJackson() {
    return users;
  }

  @JsonCreator
  static EventList fromJackson(Map<String, UserEvents> tree) {
    return new EventList(tree);
  }
}
