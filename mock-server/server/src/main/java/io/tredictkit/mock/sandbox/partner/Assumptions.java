package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The switches that hold for one partner, and how far its event list is behind.
 *
 * @param freeMonths how many of each account's first calculated assignments are left out
 */
public record Assumptions(Set<Assumption> held, Duration eventListLag, int freeMonths) {
  /** The lag's name in the control spec and in the store. */
  public static final String LAG_KEY = "eventListLag";

  public static final String FREE_MONTHS_KEY = "freeMonths";

  /** The hundred years that a partner's clock can show. */
  private static final int MOST_FREE_MONTHS = 1_200;

  public static final Assumptions DEFAULT = where(assumption -> assumption.byDefault);

  public Assumptions {
    held = Set.copyOf(held);
    eventListLag = Durations.requireOnTheClock("assumptions." + LAG_KEY, eventListLag);
    if (freeMonths < 0 || freeMonths > MOST_FREE_MONTHS) {
      throw Refusal.badInput("assumptions." + FREE_MONTHS_KEY, "must be from 0 to 1,200");
    }
  }

  /** With no lag and no free months. */
  public static Assumptions where(Predicate<Assumption> holds) {
    return new Assumptions(
        Stream.of(Assumption.values()).filter(holds).collect(Collectors.toSet()), Duration.ZERO, 0);
  }

  public boolean holds(Assumption assumption) {
    return held.contains(assumption);
  }

  public Assumptions with(Assumption changed, boolean value) {
    return where(assumption -> assumption == changed ? value : holds(assumption))
        .withLag(eventListLag)
        .withFreeMonths(freeMonths);
  }

  public Assumptions withLag(Duration lag) {
    return new Assumptions(held, lag, freeMonths);
  }

  public Assumptions withFreeMonths(int months) {
    return new Assumptions(held, eventListLag, months);
  }

  /** A boolean for each switch, the number of free months, and the lag in ISO 8601. */
  public Map<String, Object> byKey() {
    Map<String, Object> values =
        new HashMap<>(Map.of(LAG_KEY, eventListLag.toString(), FREE_MONTHS_KEY, freeMonths));
    Stream.of(Assumption.values()).forEach(one -> values.put(one.key(), holds(one)));
    return values;
  }
}
