package io.tredictkit.client.internal.billing;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Whether a text could be an id. Tredict documents no format, so the known ids decide. */
public final class IdShape {
  /** Letters, digits, "-" and "_", as in Tredict's example and in ids that are made for URLs. */
  private static final Pattern USUAL = Pattern.compile("[\\w-]{1,255}");

  /** A word, such as a name; and a customer number, an amount or a date. */
  private static final List<Pattern> ORDINARY_TEXT =
      List.of(
          Pattern.compile("[A-Z]+|[A-Z]?[a-z]+(-[A-Z]?[a-z]+){0,3}"),
          Pattern.compile("[\\d.,/_-]+"));

  private final BitSet characters = new BitSet();
  private final List<Pattern> unlikeIds;

  IdShape(Set<String> known) {
    known.forEach(id -> id.chars().forEach(characters::set));
    // A random id is a word or a number now and then, so it takes a tenth of them to allow those.
    unlikeIds =
        ORDINARY_TEXT.stream()
            .filter(
                text -> 10 * known.stream().filter(text.asMatchPredicate()).count() < known.size())
            .toList();
  }

  /** Goes by the characters alone, so a word passes. */
  public static boolean isUsual(String text) {
    return USUAL.matcher(text).matches();
  }

  boolean fits(String text) {
    return (isUsual(text)
            || text.chars().allMatch(c -> characters.get(c) || isUsual(Character.toString(c))))
        && unlikeIds.stream().noneMatch(kind -> kind.matcher(text).matches());
  }
}
