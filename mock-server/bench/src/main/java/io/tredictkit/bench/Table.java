package io.tredictkit.bench;

import java.util.Locale;

/** Prints a Markdown table, row by row. */
final class Table {
  Table(String... headings) {
    System.out.println();
    row(headings);
    System.out.println("|---".repeat(headings.length) + "|");
  }

  void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  @SuppressWarnings("AnnotateFormatMethod") // That annotation would be one more dependency.
  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
