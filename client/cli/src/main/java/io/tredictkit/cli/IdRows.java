package io.tredictkit.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.Rows.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes the ids out of a file's rows. One rule lies behind most refusals: a known id that may be
 * meant is never passed over. Each message follows the file's name.
 */
final class IdRows {
  private static final int LONGEST_QUOTE = 200;
  private static final Pattern SEPARATOR = Pattern.compile("[,;|\t\r\n]");

  private final boolean columnIsGiven;
  private final String name;
  private final Cells cells;
  private final Set<String> ids = new LinkedHashSet<>();

  /** The line of each known id that stands outside the column, in a row that may have slipped. */
  private final Map<String, Long> strays = new LinkedHashMap<>();

  /** By line. It is a footer unless another id follows: then it may be a mistyped id. */
  private final Map<Long, String> textSinceTheLastId = new LinkedHashMap<>();

  private final List<Long> skippedLines = new ArrayList<>();
  private @Nullable String likelyHeader;

  IdRows(@Nullable String column, Cells cells) {
    this.columnIsGiven = column != null;
    this.name = requireNonNullElse(column, "userId");
    this.cells = cells;
  }

  /** Returns each id once, and at least one. */
  Set<String> read(String text) {
    Header header = Header.find(text, name, cells);
    Header table = header != null && header.width() > 1 ? header : null;
    try {
      for (Row row : new Rows(text, table == null ? '\t' : table.separator())) {
        if (header != null && row.line() <= header.line()) {
          continue;
        }
        if (table != null) {
          readTableRow(withNumberJoined(row, table), table);
        } else {
          readLine(row, header != null);
        }
      }
    } catch (Rows.OpenQuote open) {
      throw new Mistake("has a quote in line " + open.line + " that is never closed");
    }
    skippedLines.addAll(textSinceTheLastId.keySet());
    strays.forEach(
        (id, line) -> {
          if (!ids.contains(id)) {
            throw unsure(
                id,
                line,
                "outside the column "
                    + name
                    + ". Check the separators and quotes there, or save only that column");
          }
        });
    if (ids.isEmpty()) {
      throw header == null
          ? noColumn()
          : new Mistake("is empty below its header: it has no id in the column " + name);
    }
    return ids;
  }

  Optional<String> skipped() {
    return skippedLines.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Skipped %s without an id, starting with line %s."
                .formatted(Words.count(skippedLines.size(), "row"), Collections.min(skippedLines)));
  }

  private void readLine(Row row, boolean hasHeader) {
    String line =
        row.cells().stream().filter(cell -> !Cells.bare(cell).isEmpty()).collect(joining("\t"));
    if (!hasHeader && likelyHeader == null && SEPARATOR.matcher(Cells.bare(line)).find()) {
      likelyHeader = line;
    }
    if (hasHeader || !columnIsGiven) {
      take(line, row);
    }
  }

  private void readTableRow(Row row, Header header) {
    List<String> values = row.cells();
    if (values.stream().anyMatch(cell -> Difference.isKey(cell.strip()))) {
      throw new Mistake(
          "is the CSV that reconcile prints, which mixes those who pay with those who do not. For remove, let reconcile write a file with --removals");
    }
    String cell = header.column() < values.size() ? values.get(header.column()) : "";
    boolean known = cells.isKnown(cells.id(cell));
    List<Integer> named =
        known || cells.anyIsMentionedIn(row) ? List.of() : Header.columns(row, name);
    if (named.contains(header.column())) {
      return;
    }
    if (!named.isEmpty()) {
      throw new Mistake(
          "starts another table in line " + row.line() + ". Save each in a file of its own");
    }
    boolean tooLong = values.stream().skip(header.width()).anyMatch(value -> !value.isBlank());
    if (tooLong && !known) {
      throw new Mistake(
          "has %s values in line %s, and %s in its header. Put a value with a separator in quotes"
              .formatted(values.size(), row.line(), header.width()));
    }
    take(cell, row);
    // A cell of several lines may be rows that a stray quote has swallowed.
    values.stream()
        .filter(value -> !known || tooLong || value.contains("\n") || value.contains("\r"))
        .flatMap(SEPARATOR::splitAsStream)
        .map(Cells::bare)
        .filter(cells::isKnown)
        .forEach(stray -> strays.putIfAbsent(stray, row.line()));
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
    return Lookalike.SCIENTIFIC.matcher(joined).matches() ? new Row(row.line(), values) : row;
  }

  private void take(String cell, Row row) {
    String id = cells.id(cell);
    if (id == null || !(cells.isKnown(id) || Lookalike.isNumber(id))) {
      Optional<String> hidden = cells.mentions(cell).findFirst();
      if (hidden.isPresent()) {
        throw likelyHeader != null
            ? noColumn()
            : unsure(hidden.get(), row.line(), "among other text. Leave only the id there");
      }
    }
    if (id != null) {
      textSinceTheLastId.forEach((line, text) -> ids.add(text));
      textSinceTheLastId.clear();
      ids.add(id);
    } else if (!ids.isEmpty() && Cells.isText(cell)) {
      textSinceTheLastId.put(row.line(), Cells.bare(cell));
    } else {
      skippedLines.add(row.line());
    }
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

  private static Mistake unsure(String userId, long line, String where) {
    return new Mistake("has the id " + userId + " in line " + line + ", but " + where);
  }
}
