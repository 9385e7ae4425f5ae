package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.clock.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The switches that hold for one partner, and how far its event list is behind. */
public record Assumptions(Set<Assumption> held, Duration eventListLag) {
  /** The lag's name in the control spec and in the store. */
  public static final String LAG_KEY = "eventListLag";

  public static final Assumptions DEFAULT = where(assumption -> assumption.byDefault);

  public Assumptions {
    held = Set.copyOf(held);
    eventListLag = Durations.requireOnTheClock("assumptions." + LAG_KEY, eventListLag);
  }

  /** With no lag. */
  public static Assumptions where(Predicate<Assumption> holds) {
    return new Assumptions(
        Stream.of(Assumption.values()).filter(holds).collect(Collectors.toSet()), Duration.ZERO);
  }

  public boolean holds(Assumption assumption) {
    return held.contains(assumption);
  }

  public Assumptions with(Assumption changed, boolean value) {
    return where(assumption -> assumption == changed ? value : holds(assumption))
        .withLag(eventListLag);
  }

  public Assumptions withLag(Duration lag) {
    return new Assumptions(held, lag);
  }

  /** A boolean for each switch, and the lag in ISO 8601. */
  public Map<String, Object> byKey() {
    Map<String, Object> values = new HashMap<>(Map.of(LAG_KEY, eventListLag.toString()));
    Stream.of(Assumption.values()).forEach(one -> values.put(one.key(), holds(one)));
    return values;
  }
}
