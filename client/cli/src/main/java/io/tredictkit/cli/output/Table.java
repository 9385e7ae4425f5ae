package io.tredictkit.cli.output;

import com.github.freva.asciitable.AsciiTable;
import com.github.freva.asciitable.Column;
import com.github.freva.asciitable.HorizontalAlign;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows for a terminal, CSV, JSON or a report. */
public final class Table {
  /** A longer cell wraps, so that one odd id does not widen every row without end. */
  private static final int WIDEST = 120;

  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();
  private List<Object> total = List.of();

  /** Takes the columns as they are called in CSV and JSON. */
  public Table(String... columns) {
    this.columns = List.of(columns);
  }

  /** Returns a table with one more column at its end, if there is a price. */
  public static Table priced(@Nullable Money price, String priceColumn, String... columns) {
    return new Table(
        Stream.concat(Stream.of(columns), Stream.ofNullable(price == null ? null : priceColumn))
            .toArray(String[]::new));
  }

  /**
   * A cell is text, a number, money or a time. Null and an empty text are no value. The cell for a
   * price is dropped if the table has no such column.
   */
  public void add(@Nullable Object... cells) {
    rows.add(row(cells));
  }

  /** Only people get this row. A program would add it up with the others. */
  public void setTotal(@Nullable Object... cells) {
    total = row(cells);
  }

  private List<Object> row(@Nullable Object... cells) {
    return Stream.of(cells)
        .limit(columns.size())
        .<Object>map(cell -> cell == null ? "" : cell)
        .toList();
  }

  List<String> columns() {
    return columns;
  }

  List<List<Object>> rows() {
    return rows;
  }

  List<Object> total() {
    return total;
  }

  static String forPeople(Object cell) {
    return Terminal.printable(cell instanceof Instant time ? Words.time(time) : cell.toString());
  }

  /** A time is exact, and in ISO 8601. */
  static Object forPrograms(Object cell) {
    return cell instanceof Money money
        ? money.amount()
        : cell instanceof Instant ? cell.toString() : cell;
  }

  /** Turns "monthsBilled" into "Months billed". */
  String heading(int column) {
    String words = columns.get(column).replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  boolean holdsNumbers(int column) {
    return rows.stream().anyMatch(row -> forPrograms(row.get(column)) instanceof Number);
  }

  public List<Map<String, Object>> toJson() {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (List<Object> row : rows) {
      Map<String, Object> object = new LinkedHashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        if (!row.get(i).equals("")) {
          object.put(columns.get(i), forPrograms(row.get(i)));
        }
      }
      objects.add(object);
    }
    return objects;
  }

  /** The table for a terminal. */
  List<String> lines() {
    Column[] layout = new Column[columns.size()];
    for (int i = 0; i < layout.length; i++) {
      HorizontalAlign side = holdsNumbers(i) ? HorizontalAlign.RIGHT : HorizontalAlign.LEFT;
      layout[i] =
          new Column().header(heading(i)).headerAlign(side).dataAlign(side).maxWidth(WIDEST);
    }
    Object[][] cells =
        Stream.concat(rows.stream(), Stream.of(total).filter(row -> !row.isEmpty()))
            .map(row -> row.stream().map(Table::forPeople).toArray())
            .toArray(Object[][]::new);
    // The library pads both sides of each cell.
    return AsciiTable.getTable(AsciiTable.NO_BORDERS, layout, cells)
        .lines()
        .map(line -> line.substring(1).stripTrailing())
        .toList();
  }
}
