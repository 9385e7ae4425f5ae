package io.tredictkit.cli;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row of a table that names the column of ids.
 *
 * @param width how many cells the row has
 */
record Header(char separator, long line, int column, int width) {
  private static final int MOST_ROWS_ABOVE = 100;

  /**
   * Returns the last row that has the name before any known id comes, since a title may mention the
   * name too. Null means that the text is no such table.
   *
   * @throws Mistake if two columns have the name
   */
  static @Nullable Header find(String text, String name, Cells cells) {
    Header best = null;
    for (char separator : new char[] {'\t', ';', '|', ','}) {
      Header header = find(text, separator, name, cells);
      if (header != null && (best == null || header.isBetterThan(best))) {
        best = header;
      }
    }
    return best;
  }

  private static @Nullable Header find(String text, char separator, String name, Cells cells) {
    Header found = null;
    int seen = 0;
    try {
      for (Rows.Row row : new Rows(text, separator)) {
        if (++seen > MOST_ROWS_ABOVE || cells.anyIsMentionedIn(row)) {
          break;
        }
        List<Integer> columns = columns(row, name);
        if (columns.size() > 1) {
          throw new Mistake(
              "has "
                  + columns.size()
                  + " columns "
                  + name
                  + " in line "
                  + row.line()
                  + ". Rename all but one");
        }
        if (columns.size() == 1) {
          found = new Header(separator, row.line(), columns.get(0), row.cells().size());
        }
      }
    } catch (Rows.OpenQuote withThisSeparator) {
      // If it is the right one, reading the rows will say so.
    }
    return found;
  }

  /** "User ID" and "user_id" count too, unless a column has the very name. */
  static List<Integer> columns(Rows.Row row, String name) {
    List<Integer> exact = columns(row, cell -> cell.equalsIgnoreCase(Cells.bare(name)));
    return exact.isEmpty()
        ? columns(row, cell -> letters(cell).equalsIgnoreCase(letters(name)))
        : exact;
  }

  private static List<Integer> columns(Rows.Row row, Predicate<String> named) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> named.test(Cells.bare(row.cells().get(i))))
        .boxed()
        .toList();
  }

  private boolean isBetterThan(Header other) {
    return line > other.line || (line == other.line && width > other.width);
  }

  private static String letters(String name) {
    return name.replaceAll("[\\s_#-]", "");
  }
}
