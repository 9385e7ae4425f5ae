package io.tredictkit.mock.control;

import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.input.Refusal;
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
import org.springframework.boot.convert.DurationStyle;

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

  // Narrower than Spring, which takes a sign, no unit, and "1M", a minute or a month.
  private static final Pattern SHORT = Pattern.compile("[0-9]+ ?(ms|s|m|h|d)");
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
    Matcher iso = ISO.matcher(text.strip());
    try {
      if (SHORT.matcher(text.strip()).matches()) {
        return new ClockMove.By(
            Period.ZERO, DurationStyle.SIMPLE.parse(text.strip().replace(" ", "")));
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

  private static Refusal notADuration(String field) {
    return Refusal.badInput(
        field,
        "must be a duration that is not negative or huge,"
            + " like 500ms, 10s, 61m, 2h, 30d or the ISO 8601 P1DT2H");
  }
}
