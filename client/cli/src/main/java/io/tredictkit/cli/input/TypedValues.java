package io.tredictkit.cli.input;

import io.tredictkit.cli.output.Format;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** Reads arguments as people type them, and refuses a spelling that has two meanings. */
public final class TypedValues {
  private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d{1,2})");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})[-/.](\\d{4})");
  private static final Pattern ISO_DAY = Pattern.compile("(\\d{4})[-/](\\d{1,2})[-/](\\d{1,2})");
  private static final Pattern GERMAN_DAY = Pattern.compile("(\\d{1,2})\\.(\\d{1,2})\\.(\\d{4})");

  private TypedValues() {}

  public static YearMonth month(String text) {
    Matcher month = YEAR_FIRST.matcher(YEAR_LAST.matcher(text.strip()).replaceFirst("$2-$1"));
    if (month.matches() && number(month, 2) >= 1 && number(month, 2) <= 12) {
      return YearMonth.of(number(month, 1), number(month, 2));
    }
    throw refusal(text, "a month such as 2025-02");
  }

  /** A day begins in UTC. */
  public static Instant date(String text) {
    Matcher day = ISO_DAY.matcher(GERMAN_DAY.matcher(text.strip()).replaceFirst("$3-$2-$1"));
    try {
      return day.matches()
          ? LocalDate.of(number(day, 1), number(day, 2), number(day, 3))
              .atStartOfDay(ZoneOffset.UTC)
              .toInstant()
          : OffsetDateTime.parse(text.strip().replace(' ', 'T')).toInstant();
    } catch (DateTimeException e) {
      throw refusal(text, "a date such as 2025-02-28, or a time such as 2025-02-28T12:00:00Z");
    }
  }

  public static ZoneId zone(String text) {
    try {
      return ZoneId.of(
          ZoneId.getAvailableZoneIds().stream()
              .filter(text::equalsIgnoreCase)
              .findAny()
              .orElse(text));
    } catch (DateTimeException e) {
      throw refusal(text, "a time zone such as Europe/Berlin or UTC");
    }
  }

  public static BigDecimal price(String text) {
    String price = text.strip().replace(',', '.');
    if (price.matches("[1-9]\\d{0,2}\\.\\d{3}")) {
      throw new TypeConversionException(
          "'%s' has two meanings; write %s or %s0".formatted(text, price.replace(".", ""), price));
    }
    if (!price.matches("\\d{1,9}(\\.\\d{1,6})?")) {
      throw refusal(text, "a price such as 4.50. The currency goes into --currency");
    }
    var exact = new BigDecimal(price).stripTrailingZeros();
    return exact.setScale(Math.max(2, exact.scale()));
  }

  public static Currency currency(String text) {
    try {
      return Currency.getInstance(text.strip().toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw refusal(text, "a currency's code such as EUR or CHF");
    }
  }

  public static Format format(String text) {
    return Stream.of(Format.values())
        .filter(format -> format.name().equalsIgnoreCase(text))
        .findAny()
        .orElseThrow(() -> refusal(text, "table, csv or json"));
  }

  private static int number(Matcher match, int group) {
    return Integer.parseInt(match.group(group));
  }

  private static TypeConversionException refusal(String text, String wanted) {
    return new TypeConversionException("'" + text + "' is not " + wanted);
  }
}
