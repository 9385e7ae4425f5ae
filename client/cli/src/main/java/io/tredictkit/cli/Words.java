package io.tredictkit.cli;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** How the results spell counts and dates. */
final class Words {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private Words() {}

  /** Such as "1 month" or "1,200 months". */
  static String count(long number, String thing) {
    return number(number) + " " + thing + (number == 1 ? "" : "s");
  }

  static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String time(Instant time) {
    return TIME.format(time);
  }

  /** Rounded down, in the largest unit that fits. */
  static String gap(Instant from, Instant to) {
    Duration gap = Duration.between(from, to);
    if (gap.toDays() > 0) {
      return count(gap.toDays(), "day");
    }
    return gap.toHours() > 0 ? count(gap.toHours(), "hour") : count(gap.toMinutes(), "minute");
  }
}
