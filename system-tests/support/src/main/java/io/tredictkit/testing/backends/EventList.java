package io.tredictkit.testing.backends;

import static java.util.stream.Collectors.toSet;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The athletes whom Tredict lists as active. A list that could not be read shows nobody. */
public record EventList(boolean wasRead, Set<String> active) {
  static final EventList UNREAD = new EventList(false, Set.of());

  static EventList of(Answer answer) {
    if (answer.status() != 200 || answer.isWebPage()) {
      return UNREAD;
    }
    return new EventList(
        true,
        JsonParser.parseString(answer.body()).getAsJsonObject().entrySet().stream()
            .filter(each -> isActive(each.getValue()))
            .map(Map.Entry::getKey)
            .collect(toSet()));
  }

  public boolean showsActive(Link link) {
    return active.contains(link.athlete);
  }

  private static boolean isActive(JsonElement events) {
    return last(events, "activationDates").isAfter(last(events, "removalDates"));
  }

  private static Instant last(JsonElement events, String dates) {
    return Stream.ofNullable(events.getAsJsonObject().getAsJsonArray(dates))
        .flatMap(array -> array.asList().stream())
        .map(date -> Instant.parse(date.getAsString()))
        .max(Comparator.naturalOrder())
        .orElse(Instant.MIN);
  }
}
