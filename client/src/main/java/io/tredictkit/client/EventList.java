package io.tredictkit.client;

import java.util.Collections;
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

  @Override
  public String toString() {
    return "EventList[" + users.size() + " athletes]";
  }
}
