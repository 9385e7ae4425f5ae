package io.tredictkit.cli.input;

import io.tredictkit.cli.output.Words;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The row that names the column of ids.
 *
 * @param column where the ids are, counted from 0
 */
record Header(char separator, Row row, int column) {
  /** A sheet has none. */
  static final char NO_SEPARATOR = 0;

  private static final int MOST_ROWS_ABOVE = 100;

  /**
   * Returns the last row that has the name before any known id comes, since a title may mention the
   * name too.
   *
   * @throws Unreadable if two columns have the name
   */
  static @Nullable Header find(Iterable<Row> rows, char separator, String name, Cells cells) {
    Header found = null;
    int seen = 0;
    try {
      for (Row row : rows) {
        if (++seen > MOST_ROWS_ABOVE || cells.anyIsMentionedIn(row)) {
          break;
        }
        List<Integer> columns = columns(row, name);
        if (columns.size() > 1) {
          throw new Unreadable(
              "has %s columns %s in %s: %s. Rename all but one"
                  .formatted(
                      columns.size(),
                      name,
                      row.place(),
                      Words.some(columns.stream().map(i -> "column " + (i + 1)).toList())));
        }
        if (columns.size() == 1) {
          found = new Header(separator, row, columns.get(0));
        }
      }
    } catch (TextRows.OpenQuote withThisSeparator) {
      // If it is the right one, reading the rows will say so.
    }
    return found;
  }

  /** "User ID" and "user_id" count too, unless a column has the very name. */
  static List<Integer> columns(Row row, String name) {
    List<Integer> exact = columns(row, cell -> cell.equalsIgnoreCase(Cells.bare(name)));
    return exact.isEmpty()
        ? columns(row, cell -> letters(cell).equalsIgnoreCase(letters(name)))
        : exact;
  }

  private static List<Integer> columns(Row row, Predicate<String> named) {
    return IntStream.range(0, row.cells().size())
        .filter(i -> named.test(Cells.bare(row.cells().get(i))))
        .boxed()
        .toList();
  }

  int width() {
    return row.cells().size();
  }

  String name(int index) {
    return Cells.bare(row.cell(index));
  }

  /** Otherwise it stands above one id a line. */
  boolean isOfATable() {
    return width() > 1 || separator == NO_SEPARATOR;
  }

  /** In a text, a value with a separator pushes the others to the right. */
  boolean isOverrunBy(Row other) {
    return separator != NO_SEPARATOR
        && other.cells().size() > width()
        && other.cells().stream().skip(width()).anyMatch(value -> !value.isBlank());
  }

  private static String letters(String name) {
    return name.replaceAll("[\\s_#-]", "");
  }
}
