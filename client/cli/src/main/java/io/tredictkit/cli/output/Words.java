package io.tredictkit.cli.output;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** How the results spell counts, dates and lists. */
public final class Words {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private static final int LONGEST_QUOTE = 200;
  private static final int MOST_NAMED = 12;

  private Words() {}

  /** Text from a file, for a message. */
  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replace('\t', ' ') + "'";
  }

  /** Names the first few, and counts the rest. */
  public static String some(List<String> things) {
    return things.stream().limit(MOST_NAMED).collect(joining(", "))
        + (things.size() > MOST_NAMED
            ? " and " + number(things.size() - MOST_NAMED) + " more"
            : "");
  }

  /** Such as "1 month" or "1,200 months". */
  public static String count(long number, String thing) {
    return number(number) + " " + thing + (number == 1 ? "" : "s");
  }

  public static String number(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String time(Instant time) {
    return TIME.format(time);
  }

  /** Rounded down, in the largest unit that fits. */
  public static String gap(Instant from, Instant to) {
    Duration gap = Duration.between(from, to);
    if (gap.toDays() > 0) {
      return count(gap.toDays(), "day");
    }
    return gap.toHours() > 0 ? count(gap.toHours(), "hour") : count(gap.toMinutes(), "minute");
  }
}
