package io.tredictkit.mock.control;

import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.TextRules;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads instants and durations as people type them. */
final class TimeText {
  private static final DateTimeFormatter INSTANT =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .append(DateTimeFormatter.ISO_LOCAL_DATE)
          .optionalStart()
          .appendLiteral('T')
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][X]")
          .optionalEnd()
          .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  /** A number with a symbol or a word, or a word alone. "1M" could be a minute or a month. */
  private static final Pattern SPOKEN =
      Pattern.compile("([0-9]+|(?=\\p{Alpha}{3}))\\h*(?!M$)(\\p{Alpha}+)");

  private static final Pattern ISO = Pattern.compile("(?i)P(?=.)([0-9YMWD]*)(T[0-9HMS.,]+)?");

  private TimeText() {}

  static Instant instant(String field, String text) {
    try {
      return OffsetDateTime.parse(text.strip().replace(' ', 'T'), INSTANT).toInstant();
    } catch (DateTimeException e) {
      throw Refusal.badInput(
          field, "must be a real date or time in ISO 8601, like 2024-01-31 or 2024-01-31T10:00Z");
    }
  }

  /** A step forward, which may have calendar months and years. */
  static ClockMove.By step(String field, String text) {
    Matcher spoken = SPOKEN.matcher(TextRules.trim(text));
    Matcher iso = ISO.matcher(TextRules.trim(text));
    try {
      if (spoken.matches()) {
        long count = spoken.group(1).isEmpty() ? 1 : Long.parseLong(spoken.group(1));
        return step(field, count, spoken.group(2).toLowerCase(Locale.ROOT));
      }
      if (iso.matches()) {
        return new ClockMove.By(
            iso.group(1).isEmpty() ? Period.ZERO : Period.parse("P" + iso.group(1)),
            iso.group(2) == null ? Duration.ZERO : Duration.parse("P" + iso.group(2)));
      }
    } catch (DateTimeException | ArithmeticException | IllegalArgumentException e) {
      throw notADuration(field);
    }
    throw notADuration(field);
  }

  /** A length of time that is the same wherever it starts. */
  static Duration duration(String field, String text) {
    ClockMove.By step = step(field, text);
    if (step.calendar().toTotalMonths() != 0) {
      throw Refusal.badInput(field, "must not have months or years; one minute is PT1M or 1m");
    }
    try {
      return step.exact().plusDays(step.calendar().get(ChronoUnit.DAYS));
    } catch (ArithmeticException e) {
      throw notADuration(field);
    }
  }

  private static ClockMove.By step(String field, long count, String unit) {
    return switch (unit) {
      case "ms", "millisecond", "milliseconds" -> exactly(Duration.ofMillis(count));
      case "s", "sec", "secs", "second", "seconds" -> exactly(Duration.ofSeconds(count));
      case "m", "min", "mins", "minute", "minutes" -> exactly(Duration.ofMinutes(count));
      case "h", "hr", "hrs", "hour", "hours" -> exactly(Duration.ofHours(count));
      case "d", "day", "days" -> exactly(Duration.ofDays(count));
      case "week", "weeks" -> exactly(Duration.ofDays(count).multipliedBy(7));
      case "month", "months" ->
          new ClockMove.By(Period.ofMonths(Math.toIntExact(count)), Duration.ZERO);
      case "year", "years" ->
          new ClockMove.By(Period.ofYears(Math.toIntExact(count)), Duration.ZERO);
      default -> throw notADuration(field);
    };
  }

  private static ClockMove.By exactly(Duration length) {
    return new ClockMove.By(Period.ZERO, length);
  }

  private static Refusal notADuration(String field) {
    return Refusal.badInput(
        field,
        "must be a duration that is not negative or huge,"
            + " like 500ms, 10s, 61m, 2h, 30d, 5 seconds or the ISO 8601 P1DT2H");
  }
}
