package io.tredictkit.cli.input;

import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.output.Difference;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.internal.billing.NumericIds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks the rows below the header, and hands over what stands in the column of ids. One rule lies
 * behind its refusals: a known id that may be meant is never passed over.
 */
final class IdRows {
  private static final Pattern SEPARATOR = Pattern.compile("[,;|\t\r\n]");

  private final String name;
  private final Cells cells;
  private final IdColumn column;
  private final RowFilter filter;

  /** Where each known id stands outside the column, in a row that may have slipped. */
  private final Map<String, String> strays = new LinkedHashMap<>();

  /** The first row that looks like part of a table, while no header was found. */
  private @Nullable String likelyHeader;

  IdRows(String name, Cells cells, IdColumn column, RowFilter filter) {
    this.name = name;
    this.cells = cells;
    this.column = column;
    this.filter = filter;
  }

  /** {@code needsHeader} is whether the user has named the column. */
  void read(Grid grid, boolean needsHeader) {
    Header header = grid.header();
    for (Row row : grid.rows()) {
      if (header == null) {
        readLine(row, needsHeader);
      } else if (row.number() > header.row().number()) {
        if (header.isOfATable()) {
          readTableRow(withNumberJoined(row, header), header);
        } else {
          take(line(row), row);
        }
      }
    }
    strays.forEach(
        (id, place) -> {
          if (!column.has(id)) {
            throw unsure(
                id,
                place,
                "outside the column "
                    + name
                    + ". Check the separators and quotes there, or save only that column");
          }
        });
    if (header == null && (needsHeader || (likelyHeader != null && !column.hasAKnownId()))) {
      throw noColumn();
    }
  }

  private void readLine(Row row, boolean needsHeader) {
    String line = line(row);
    if (likelyHeader == null && SEPARATOR.matcher(Cells.bare(line)).find()) {
      likelyHeader = line;
    }
    if (!needsHeader) {
      take(line, row);
    }
  }

  private static String line(Row row) {
    return row.cells().size() == 1 ? row.cell(0) : row.filled().collect(joining("\t"));
  }

  private void readTableRow(Row row, Header header) {
    if (row.cells().stream().anyMatch(cell -> Difference.isKey(cell.strip()))) {
      throw new Unreadable(
          "is the CSV that reconcile prints, which mixes those who pay with those who do not. For remove, let reconcile write a file with --removals");
    }
    String cell = row.cell(header.column());
    boolean known = cells.isKnown(cells.value(cell));
    List<Integer> named =
        known || cells.anyIsMentionedIn(row) ? List.of() : Header.columns(row, name);
    if (named.contains(header.column())) {
      return;
    }
    if (!named.isEmpty()) {
      throw new Unreadable(
          "starts another table in " + row.place() + ". Save each in a file of its own");
    }
    boolean tooLong = header.isOverrunBy(row);
    if (tooLong && !known) {
      throw new Unreadable(
          "has %s values in %s, and %s in its header. Put a value with a separator in quotes"
              .formatted(row.cells().size(), row.place(), header.width()));
    }
    take(cell, row);
    for (String value : row.cells()) {
      // A cell of several lines may be rows that a stray quote has swallowed.
      if (!known || tooLong || value.contains("\n") || value.contains("\r")) {
        SEPARATOR
            .splitAsStream(value)
            .map(Cells::bare)
            .filter(cells::isKnown)
            .forEach(stray -> strays.putIfAbsent(stray, row.place()));
      }
    }
  }

  /** A comma can split 1,23E+08 in two. */
  private static Row withNumberJoined(Row row, Header header) {
    int at = header.column();
    if (header.separator() != ',' || row.cells().size() <= header.width()) {
      return row;
    }
    List<String> values = new ArrayList<>(row.cells());
    String joined = values.get(at) + "," + values.remove(at + 1);
    values.set(at, joined);
    return NumericIds.SCIENTIFIC.matcher(joined).matches()
        ? new Row(row.unit(), row.number(), values, row.hidden())
        : row;
  }

  private void take(String cell, Row row) {
    String text = cells.value(cell);
    boolean known = cells.isKnown(text);
    if (!known && !NumericIds.isNumber(text)) {
      Optional<String> hidden = cells.mentions(cell).findFirst();
      if (hidden.isPresent()) {
        throw likelyHeader != null
            ? noColumn()
            : unsure(hidden.get(), row.place(), "among other text. Leave only the id there");
      }
    }
    if (!known && Remarks.isRemark(text, row)) {
      column.addRemark(row);
    } else if (!known && Remarks.isNothing(text)) {
      column.addEmpty(row);
    } else if ((!known && row.filled().count() == 1) || filter.keeps(row)) {
      // Text that is alone in its row may be a footer, which has no status.
      column.add(text, row);
    } else {
      column.leaveOut(text, row);
    }
  }

  private Unreadable noColumn() {
    String seen = likelyHeader == null ? "" : " It has the row " + Words.quote(likelyHeader) + ".";
    return new Unreadable(
        ("has no column " + name + "." + seen)
            + " Name the column with --column, or give one id a line and no --column");
  }

  private static Unreadable unsure(String userId, String place, String where) {
    return new Unreadable("has the id " + userId + " in " + place + ", but " + where);
  }
}
