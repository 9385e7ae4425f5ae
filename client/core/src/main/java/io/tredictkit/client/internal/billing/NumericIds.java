package io.tredictkit.client.internal.billing;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The known ids that a spreadsheet takes for numbers. */
public final class NumericIds {
  /** Such as 1,23E+08. */
  public static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d{1,30})?[Ee][+-]\\d{2,3}");

  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,64}([.,]\\d{1,30})?([Ee][+-]?\\d{1,3})?");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([., ']\\d{3}){1,20}");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final NavigableMap<BigDecimal, List<String>> byValue;

  NumericIds(Set<String> known) {
    byValue =
        known.stream()
            .filter(NUMBER.asMatchPredicate())
            .collect(groupingBy(NumericIds::value, TreeMap::new, toList()));
  }

  public static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches() || GROUPED.matcher(text).matches();
  }

  /** A spreadsheet drops leading zeros, groups digits, and rounds what it shows with an E. */
  List<String> withTheValueOf(String text) {
    if (!isNumber(text)) {
      return List.of();
    }
    BigDecimal value = value(GROUPED.matcher(text).matches() ? text.replaceAll("\\D", "") : text);
    BigDecimal rounding =
        SCIENTIFIC.matcher(text).matches() ? value.ulp().multiply(HALF) : BigDecimal.ZERO;
    return byValue
        .subMap(value.subtract(rounding), true, value.add(rounding), true)
        .values()
        .stream()
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  private static BigDecimal value(String number) {
    return new BigDecimal(number.replace(',', '.'));
  }
}
