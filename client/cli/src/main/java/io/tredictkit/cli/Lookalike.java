package io.tredictkit.cli;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An id that Tredict does not know, and that was probably garbled on its way.
 *
 * @param cause {@code letterCase} or {@code number}
 * @param mayMean the known ids that it could have been
 */
record Lookalike(String id, String cause, List<String> mayMean) {
  /** Such as 1,23E+08. */
  static final Pattern SCIENTIFIC = Pattern.compile("\\d([.,]\\d{1,30})?[Ee][+-]\\d{2,3}");

  private static final String LETTER_CASE = "letterCase";
  private static final Pattern NUMBER =
      Pattern.compile("\\d{1,64}([.,]\\d{1,30})?([Ee][+-]?\\d{1,3})?");
  private static final Pattern GROUPED = Pattern.compile("\\d{1,3}([., ']\\d{3}){1,20}");
  private static final BigDecimal HALF = new BigDecimal("0.5");

  static List<Lookalike> among(Collection<String> ids, Set<String> known) {
    List<String> unknown = ids.stream().filter(id -> !known.contains(id)).sorted().toList();
    if (unknown.isEmpty()) {
      return List.of();
    }
    Map<String, List<String>> byLetters =
        known.stream().collect(Collectors.groupingBy(Lookalike::folded));
    NavigableMap<BigDecimal, List<String>> byValue =
        known.stream()
            .filter(NUMBER.asMatchPredicate())
            .collect(Collectors.groupingBy(Lookalike::value, TreeMap::new, Collectors.toList()));
    List<Lookalike> found = new ArrayList<>();
    for (String id : unknown) {
      List<String> sameLetters = byLetters.get(folded(id));
      List<String> sameValue = sameValue(id, byValue);
      if (sameLetters != null) {
        found.add(new Lookalike(id, LETTER_CASE, sameLetters.stream().sorted().toList()));
      } else if (!sameValue.isEmpty() || SCIENTIFIC.matcher(id).matches()) {
        found.add(new Lookalike(id, "number", sameValue));
      }
    }
    return found;
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches() || GROUPED.matcher(text).matches();
  }

  String sentence() {
    String meant =
        mayMean.stream().limit(3).collect(joining(" or "))
            + (mayMean.size() > 3 ? " or " + Words.count(mayMean.size() - 3, "other") : "");
    if (cause.equals(LETTER_CASE)) {
      return id + " differs from the known id " + meant + " only in letter case, which counts.";
    }
    return (id + " looks like an id that a spreadsheet has turned into a number")
        + (mayMean.isEmpty() ? "" : ", perhaps " + meant)
        + ". Format the column as text, and fill it again.";
  }

  /** A spreadsheet drops leading zeros, groups digits, and rounds what it shows with an E. */
  private static List<String> sameValue(String id, NavigableMap<BigDecimal, List<String>> known) {
    if (!isNumber(id)) {
      return List.of();
    }
    BigDecimal value = value(GROUPED.matcher(id).matches() ? id.replaceAll("\\D", "") : id);
    BigDecimal rounding =
        SCIENTIFIC.matcher(id).matches() ? value.ulp().multiply(HALF) : BigDecimal.ZERO;
    return known.subMap(value.subtract(rounding), true, value.add(rounding), true).values().stream()
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  private static BigDecimal value(String number) {
    return new BigDecimal(number.replace(',', '.'));
  }

  private static String folded(String id) {
    return id.toLowerCase(Locale.ROOT);
  }
}
