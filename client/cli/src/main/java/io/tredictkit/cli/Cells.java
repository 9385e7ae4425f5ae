package io.tredictkit.cli;

import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one cell of the file of ids holds. Tredict documents no id format, so its list decides. */
record Cells(Set<String> known) {
  /** What can stand around an id: spaces, separators, quotes, and bytes that are not UTF-8. */
  private static final String PADDING = " \t\r\n,;\"'“”„‘’‚«»\uFFFD";

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1A]");
  private static final Pattern ID_LIKE =
      Pattern.compile("(?!#)(?=.*[\\p{L}\\p{N}])[^\\s,;\"`]{1,255}");

  /** What exports put where there is no id, and the usual words above and below a column of ids. */
  private static final Pattern NO_ID =
      Pattern.compile(
          "(?i)n/a|n\\.a\\.|na|nan|null|none|nil|\\\\N|\\(null\\)|sep=.?|(total|sum|summe|gesamt):?"
              + "|(tredict|athlete|customer)?[_-]?(user)?[_-]?ids?");

  private static final Pattern TEXT = Pattern.compile("(?s)(?![#`]).*?[\\p{L}\\p{N}]");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_-]+");

  /** Without all that a spreadsheet or a person has put around the value. */
  static String bare(String cell) {
    String text =
        INVISIBLE.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)).replaceAll("");
    // ="0123" is how exports keep a spreadsheet from making a number.
    int start = text.startsWith("=\"") ? 1 : 0;
    int end = text.length();
    while (start < end && PADDING.indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    while (start < end && PADDING.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return text.substring(start, end);
  }

  /** The id in a cell, known or not, or null if it holds something else or nothing. */
  @Nullable String id(String cell) {
    if (known.contains(cell)) {
      return cell;
    }
    String unguarded = Csv.withoutGuard(cell);
    if (known.contains(unguarded)) {
      return unguarded;
    }
    String bare = bare(cell);
    boolean isId =
        known.contains(bare)
            || Lookalike.isNumber(bare)
            || (ID_LIKE.matcher(bare).matches() && !NO_ID.matcher(bare).matches());
    return isId ? bare : null;
  }

  /** Whether a cell that is no id says something, unlike a comment, a rule or "n/a". */
  static boolean isText(String cell) {
    String bare = bare(cell);
    return TEXT.matcher(bare).lookingAt() && !NO_ID.matcher(bare).matches();
  }

  boolean isKnown(@Nullable String id) {
    return id != null && known.contains(id);
  }

  boolean anyIsMentionedIn(Rows.Row row) {
    return row.cells().stream().flatMap(this::mentions).findAny().isPresent();
  }

  /** The known ids that stand anywhere in a text. */
  Stream<String> mentions(String text) {
    return Stream.concat(
            Stream.of(bare(text)), WORD.matcher(text).results().map(word -> word.group()))
        .filter(known::contains);
  }
}
