package io.tredictkit.cli.output;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.util.Locale;

/** Where an athlete stands, going by the event list. */
public enum State {
  ACTIVE,
  REMOVED,
  LINKED,
  UNKNOWN;

  public static State of(EventList list, String userId) {
    UserEvents history = list.users().get(userId);
    if (history == null) {
      return UNKNOWN;
    }
    if (history.isActive()) {
      return ACTIVE;
    }
    return history.removalDates().isEmpty() ? LINKED : REMOVED;
  }

  public long countIn(EventList list) {
    return list.users().keySet().stream().filter(userId -> of(list, userId) == this).count();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
