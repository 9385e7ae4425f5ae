package io.tredictkit.cli.input;

import io.tredictkit.cli.output.Csv;
import java.text.Normalizer;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the event list's ids in a cell. */
record Cells(Set<String> known) {
  /** What can stand around an id: spaces, separators, quotes, and bytes that are not UTF-8. */
  private static final String PADDING = " \t\r\n,;\"'“”„‘’‚«»\uFFFD";

  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}\\x1A]");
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

  static Stream<String> words(String text) {
    return WORD.matcher(text).results().map(word -> word.group());
  }

  /** The known id in a cell, or else its bare text. */
  String value(String cell) {
    if (known.contains(cell)) {
      return cell;
    }
    String unguarded = Csv.withoutGuard(cell);
    return known.contains(unguarded) ? unguarded : bare(cell);
  }

  boolean isKnown(String id) {
    return known.contains(id);
  }

  boolean anyIsMentionedIn(Row row) {
    return row.cells().stream().flatMap(this::mentions).findAny().isPresent();
  }

  /** The known ids that stand anywhere in a text. */
  Stream<String> mentions(String text) {
    return Stream.concat(Stream.of(bare(text)), words(text)).filter(known::contains);
  }
}
