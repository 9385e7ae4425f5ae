package io.tredictkit.cli.input;

import java.util.regex.Pattern;

/**
 * What an export or a person puts among the ids, and what stands for no athlete. These patterns are
 * narrow on purpose: text that fits none may have been typed over an id.
 */
final class Remarks {
  /** Such as #NAME?, #N/A, #WERT!, Err:502, and the #### of a column that is too narrow. */
  private static final Pattern ERROR =
      Pattern.compile("#[^\\s\\p{Ll}]+|#\\S+[?!]|(?i:err|fehler):\\d+");

  private static final Pattern NOTHING =
      Pattern.compile(
          "(?i)[\\s\\p{Pd}+=_|*]*|n/a|n\\.a\\.|na|nan|\\(?(null|none|nil|blank|leer)\\)?|\\\\N");

  /** A heading by another name, and what tools put around a list. */
  private static final Pattern FRAME =
      Pattern.compile(
          "(?i)sep=.?|```\\w*|(tredict|athlete|customer)?[ _-]?(user)?[ _-]?ids?|customers|athletes"
              + "|\\(?\\d[\\d,.]* (rows?|records?|zeilen?|customers?|kunden)\\b.*"
              + "|(exported|generated|created|printed|erstellt|exportiert|end of)\\b.*");

  private static final String TOTAL_WORD =
      "(?i)((grand |sub-?)?totals?|sum|count|anzahl|\\p{L}*summe|(ins)?gesamt\\p{L}*|\\p{L}*ergebnis)";
  private static final Pattern TOTAL = Pattern.compile(TOTAL_WORD + "(:.*|\\b.*\\d.*)?");
  private static final Pattern TOTAL_LABEL = Pattern.compile(TOTAL_WORD + "\\b.*");
  private static final Pattern FIGURE = Pattern.compile("[^\\p{L}#]+( ?[A-Z]{3})?");
  private static final Pattern CAPTION =
      Pattern.compile("(?s).*:|(?=.*\\p{L}.? ).*\\b20\\d\\d\\b.*");

  /** Longer text is no remark, which also bounds the time that a pattern takes. */
  private static final int LONGEST = 200;

  private Remarks() {}

  static boolean isError(String text) {
    return is(ERROR, text);
  }

  /** An empty cell, a word that exports use for one, or a dash. */
  static boolean isNothing(String text) {
    return text.isEmpty() || is(NOTHING, text);
  }

  /** A comment, a row of totals or the like. {@code text} is what stands in the column of ids. */
  static boolean isRemark(String text, Row row) {
    if (isError(text)) {
      return false;
    }
    String first = Cells.bare(row.filled().findFirst().orElse(""));
    // In a table, a "#" may also start an order's number, as in "#a1001" or "# 1001".
    boolean comment =
        row.filled().count() == 1
            ? first.startsWith("#") && !isError(first)
            : first.startsWith("# ") && first.chars().anyMatch(Character::isLetter);
    return comment
        || is(FRAME, text)
        || is(TOTAL, text)
        || (is(FIGURE, text) && (is(TOTAL_LABEL, first) || is(FRAME, first)));
  }

  /** Words with a year or a closing colon are a title or a footer, and no name. */
  static boolean isCaption(String text) {
    return is(CAPTION, text);
  }

  private static boolean is(Pattern kind, String text) {
    return text.length() <= LONGEST && kind.matcher(text).matches();
  }
}
