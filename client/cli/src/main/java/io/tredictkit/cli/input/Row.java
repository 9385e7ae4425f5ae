package io.tredictkit.cli.input;

import java.util.List;
import java.util.stream.Stream;

/**
 * A row that has any content.
 *
 * @param unit "line" in a text, and "row" in a workbook
 * @param number where it starts, counted from 1
 * @param hidden whether a workbook hides it, as a filter does
 */
record Row(String unit, long number, List<String> cells, boolean hidden) {
  String place() {
    return unit + " " + number;
  }

  /** A row may end before a column. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  Stream<String> filled() {
    return cells.stream().filter(cell -> !Cells.bare(cell).isEmpty());
  }

  boolean hasContent() {
    for (String cell : cells) {
      // The first test settles nearly every row of a long file.
      if ((!cell.isEmpty() && Character.isLetterOrDigit(cell.charAt(0)))
          || !Cells.bare(cell).isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
