package io.tredictkit.cli;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Rows for a terminal, CSV, JSON or a report.
 *
 * @param columns as they are called in CSV and JSON
 * @param rows cells that are text, numbers or times; an empty text is no value
 */
record Table(List<String> columns, List<List<Object>> rows) {
  /** A longer cell sticks out, so that one odd id does not widen every row. */
  private static final int WIDEST = 40;

  Table(String... columns) {
    this(List.of(columns), new ArrayList<>());
  }

  void add(Object... cells) {
    rows.add(List.of(cells));
  }

  /** For people. Programs get a time in ISO 8601, and exact. */
  static String text(Object cell) {
    return cell instanceof Instant time ? Words.time(time) : cell.toString();
  }

  /** Turns "monthsBilled" into "Months billed". */
  String heading(int column) {
    String words = columns.get(column).replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  boolean holdsNumbers(int column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  List<Map<String, Object>> toJson() {
    List<Map<String, Object>> objects = new ArrayList<>();
    for (List<Object> row : rows) {
      Map<String, Object> object = new LinkedHashMap<>();
      for (int i = 0; i < columns.size(); i++) {
        if (!row.get(i).equals("")) {
          object.put(
              columns.get(i), row.get(i) instanceof Instant time ? time.toString() : row.get(i));
        }
      }
      objects.add(object);
    }
    return objects;
  }

  void print(Terminal terminal) throws IOException {
    List<List<?>> lines = new ArrayList<>(rows);
    lines.add(0, IntStream.range(0, columns.size()).mapToObj(this::heading).toList());
    int[] widths = new int[columns.size()];
    boolean[] numbers = new boolean[columns.size()];
    for (int i = 0; i < widths.length; i++) {
      numbers[i] = holdsNumbers(i);
      for (List<?> line : lines) {
        widths[i] = Math.max(widths[i], Math.min(WIDEST, text(line.get(i)).length()));
      }
    }
    for (List<?> line : lines) {
      var cells = new StringJoiner("  ");
      for (int i = 0; i < widths.length; i++) {
        String cell = text(line.get(i));
        String gap = " ".repeat(Math.max(0, widths[i] - cell.length()));
        cells.add(numbers[i] ? gap + cell : cell + gap);
      }
      terminal.line(cells.toString().stripTrailing());
    }
  }
}
