package io.tredictkit.mock.sandbox.clock;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Lengths of time, as settings have them and as messages name them. */
public final class Durations {
  /** More than the clock's whole range. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private static final List<ChronoUnit> UNITS =
      List.of(ChronoUnit.DAYS, ChronoUnit.HOURS, ChronoUnit.MINUTES, ChronoUnit.SECONDS);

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
    for (ChronoUnit unit : UNITS) {
      long each = unit.getDuration().toMillis();
      if (millis % each == 0 && (millis > 0 || unit == ChronoUnit.SECONDS)) {
        return millis / each + unit.name().substring(0, 1).toLowerCase(Locale.ROOT);
      }
    }
    return millis + "ms";
  }

  /** What follows "per": minute, or 10 seconds. */
  public static String afterPer(Duration length) {
    String[] parts = brief(length).split("(?<=[0-9])(?=[a-z])", 2);
    String unit =
        switch (parts[1]) {
          case "d" -> "day";
          case "h" -> "hour";
          case "m" -> "minute";
          case "s" -> "second";
          default -> "millisecond";
        };
    return parts[0].equals("1") ? unit : parts[0] + " " + unit + "s";
  }
}
