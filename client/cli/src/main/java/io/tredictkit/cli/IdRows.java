package io.tredictkit.cli;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.Rows.Row;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the ids out of a file's rows. The one rule behind its refusals: a known id that may be
 * meant is never passed over. Their messages follow the file's name.
 */
final class IdRows {
  private static final int LONGEST_QUOTE = 200;

  private final boolean columnIsGiven;
  private final String name;
  private final Cells cells;
  private final Set<String> ids = new LinkedHashSet<>();
  private @Nullable Row firstSkipped;
  private @Nullable String likelyHeader;
  private int skipped;

  IdRows(@Nullable String column, Cells cells) {
    this.columnIsGiven = column != null;
    this.name = requireNonNullElse(column, "userId");
    this.cells = cells;
  }

  void read(String text) {
    Header header = Header.find(text, name, cells);
    try {
      if (header == null || header.width() == 1) {
        readList(text, header);
      } else {
        readTable(text, header);
      }
    } catch (Rows.OpenQuote open) {
      throw new Mistake("has a quote in line " + open.line + " that is never closed");
    }
    if (ids.isEmpty()) {
      throw header == null
          ? noColumn()
          : new Mistake("is empty below its header: it has no id in the column " + name);
    }
  }

  Set<String> ids() {
    return ids;
  }

  Optional<String> skipped() {
    return Optional.ofNullable(firstSkipped)
        .map(
            row ->
                "Skipped %s without an id, starting with line %s."
                    .formatted(Words.count(skipped, "row"), row.line()));
  }

  private void readList(String text, @Nullable Header header) {
    for (Row row : new Rows(text, '\t')) {
      if (header != null && row.line() <= header.line()) {
        continue;
      }
      List<String> values =
          row.cells().stream().filter(cell -> !Cells.bare(cell).isEmpty()).toList();
      String line = String.join("\t", values);
      if (likelyHeader == null && Cells.bare(line).matches("(?s).*[,;|\t].*")) {
        likelyHeader = line;
      }
      if (header == null && columnIsGiven) {
        continue;
      }
      String id = cells.id(line);
      Optional<String> hidden = isKnown(id) ? Optional.empty() : hiddenIn(line, id);
      if (hidden.isPresent()) {
        throw header == null && likelyHeader != null
            ? noColumn()
            : unsure(row, hidden.get(), "among other text. Leave only the id there");
      }
      take(id, row);
    }
  }

  private void readTable(String text, Header header) {
    for (Row row : new Rows(text, header.separator())) {
      if (row.line() <= header.line()) {
        continue;
      }
      Row mended = header.separator() == ',' ? withNumberJoined(row, header) : row;
      String cell =
          header.column() < mended.cells().size() ? mended.cells().get(header.column()) : "";
      String id = cells.id(cell);
      if (!isKnown(id)) {
        List<Integer> named = Header.columns(row, name);
        if (named.contains(header.column())) {
          continue;
        }
        if (!named.isEmpty()) {
          throw new Mistake(
              "starts another table in line " + row.line() + ". Save each in a file of its own");
        }
        hiddenIn(cell, id)
            .ifPresent(
                hidden -> {
                  throw unsure(row, hidden, "among other text. Leave only the id there");
                });
      }
      requireInLine(mended, header, id);
      take(id, row);
    }
  }

  /** Another column may well name an athlete, but only in a row whose columns can be trusted. */
  private void requireInLine(Row row, Header header, @Nullable String id) {
    List<String> all = row.cells();
    if (all.stream().anyMatch(cell -> Difference.isKey(cell.strip()))) {
      throw new Mistake(
          "is the CSV that reconcile prints, which also lists athletes who pay. Let reconcile write a file for remove with --removals");
    }
    boolean tooLong = all.stream().skip(header.width()).anyMatch(cell -> !cell.isBlank());
    boolean tooShort = all.size() < header.width();
    boolean trusted =
        !tooLong
            && (isKnown(id)
                || (!tooShort
                    && all.get(header.column()).isBlank()
                    && all.size() == header.width()));
    for (String cell : all) {
      boolean hasLines = cell.contains("\n") || cell.contains("\r");
      if (!trusted || (hasLines && cell.indexOf(header.separator()) >= 0)) {
        Optional<String> stray =
            Stream.of(cell.split(hasLines || all.size() == 1 ? "[,;|\t\r\n]" : "\t", -1))
                .map(Cells::bare)
                .filter(value -> isKnown(value) && !value.equals(id))
                .findFirst();
        if (stray.isPresent()) {
          throw unsure(
              row,
              stray.get(),
              "outside the column " + name + ". Check the separators and quotes there");
        }
      }
    }
    if (tooLong && !isKnown(id)) {
      throw new Mistake(
          "has %s values in line %s, and %s in its header. Put a value with a separator in quotes"
              .formatted(all.size(), row.line(), header.width()));
    }
  }

  /** A comma can split 1,23E+08 in two. */
  private static Row withNumberJoined(Row row, Header header) {
    List<String> values = new ArrayList<>(row.cells());
    int at = header.column();
    if (values.size() > header.width()
        && Lookalike.SCIENTIFIC.matcher(values.get(at) + "," + values.get(at + 1)).matches()) {
      values.set(at, values.get(at) + "," + values.remove(at + 1));
    }
    return new Row(row.line(), values);
  }

  /** A known id that stands in a cell together with something else. */
  private Optional<String> hiddenIn(String cell, @Nullable String id) {
    return id != null && Lookalike.SCIENTIFIC.matcher(id).matches()
        ? Optional.empty()
        : cells.mentions(cell).findFirst();
  }

  private void take(@Nullable String id, Row row) {
    if (id != null) {
      ids.add(id);
    } else if (skipped++ == 0) {
      firstSkipped = row;
    }
  }

  private boolean isKnown(@Nullable String id) {
    return id != null && cells.known().contains(id);
  }

  private Mistake noColumn() {
    String seen =
        likelyHeader == null || likelyHeader.length() > LONGEST_QUOTE
            ? ""
            : " It has the row '" + likelyHeader.replace('\t', ' ') + "'.";
    return new Mistake(
        "has no column "
            + name
            + "."
            + seen
            + " Name the column with --column, or give one id a line and no --column");
  }

  private static Mistake unsure(Row row, String userId, String where) {
    return new Mistake("has the id " + userId + " in line " + row.line() + ", but " + where);
  }
}
