package io.tredictkit.mock.sandbox.clock;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** Lengths of time, as settings have them and as messages name them. */
public final class Durations {
  /** More than the clock's whole range. */
  public static final Duration LONGEST = Duration.ofDays(36_500);

  /** Largest first. */
  private static final List<Unit> UNITS =
      List.of(
          new Unit(86_400_000, "d", "day"),
          new Unit(3_600_000, "h", "hour"),
          new Unit(60_000, "m", "minute"),
          new Unit(1_000, "s", "second"));

  private static final Unit SMALLEST = new Unit(1, "ms", "millisecond");

  private record Unit(long millis, String symbol, String name) {}

  private Durations() {}

  /** Returns {@code length} in whole milliseconds, or refuses it as the value of {@code field}. */
  public static Duration requireOnTheClock(String field, Duration length) {
    if (length.isNegative() || length.compareTo(LONGEST) > 0) {
      throw Refusal.badInput(field, "must be from 0 to 100 years");
    }
    return length.truncatedTo(ChronoUnit.MILLIS);
  }

  /** In the largest unit that fits, as the control API takes it back: 90s, 2m, 1500ms. */
  public static String brief(Duration length) {
    long millis = length.toMillis();
    Unit unit = largestThatFits(millis);
    return millis == 0 ? "0s" : millis / unit.millis + unit.symbol;
  }

  /** What follows "per", for a length that is not zero: minute, or 10 seconds. */
  public static String afterPer(Duration length) {
    Unit unit = largestThatFits(length.toMillis());
    long count = length.toMillis() / unit.millis;
    return count == 1 ? unit.name : count + " " + unit.name + "s";
  }

  private static Unit largestThatFits(long millis) {
    return UNITS.stream().filter(unit -> millis % unit.millis == 0).findFirst().orElse(SMALLEST);
  }
}
