package io.tredictkit.cli.input;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.output.Words;
import io.tredictkit.client.internal.billing.IdShape;
import io.tredictkit.client.internal.billing.UnknownIds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What stands in the column of ids, sorted into ids, a title or footer, and what stops the run. */
final class IdColumn {
  /**
   * One cell of the column.
   *
   * @param block rows have the same one if no empty row or remark parts them
   */
  private record Entry(String text, Row row, int block) {}

  private final Cells cells;
  private final Set<String> ids = new LinkedHashSet<>();
  private final Set<String> leftOut = new HashSet<>();
  private final List<Entry> unknown = new ArrayList<>();
  private final List<Row> skipped = new ArrayList<>();
  private long lastRow;
  private int block;
  private @Nullable Entry firstKnown;
  private @Nullable Entry lastKnown;

  IdColumn(Cells cells) {
    this.cells = cells;
  }

  void add(String text, Row row) {
    ids.add(text);
    Entry cell = place(text, row);
    if (!cells.isKnown(text)) {
      unknown.add(cell);
    }
  }

  /** For a row that {@code --where} does not pick. */
  void leaveOut(String text, Row row) {
    leftOut.add(text);
    place(text, row);
  }

  void addEmpty(Row row) {
    skipped.add(row);
    place("", row);
  }

  void addRemark(Row row) {
    skipped.add(row);
  }

  boolean has(String id) {
    return ids.contains(id) || leftOut.contains(id);
  }

  boolean hasAKnownId() {
    return firstKnown != null;
  }

  private Entry place(String text, Row row) {
    block += row.number() == lastRow + 1 ? 0 : 1;
    lastRow = row.number();
    var cell = new Entry(text, row, block);
    if (cells.isKnown(text)) {
      firstKnown = requireNonNullElse(firstKnown, cell);
      lastKnown = cell;
    }
    return cell;
  }

  /** Returns each id once, in the file's order. Call it once, after the last row. */
  IdFile.Ids finish(IdFile.Role role, Instant madeAt, boolean unfinished) {
    UnknownIds judged = UnknownIds.among(ids, cells.known());
    Set<String> noIds = new HashSet<>(judged.noIds());
    if (role == IdFile.Role.LEAVERS) {
      // A word in place of a leaver's id removes nobody, and is listed as unknown.
      noIds.removeIf(IdShape::isUsual);
    }
    for (Entry cell : unknown) {
      if (unfinished && cell.row.number() == lastRow && isTheStartOfAMissingId(cell.text, judged)) {
        throw new Unreadable(
            "ends in the middle of an id, with %s in %s. The export has stopped early, so make it again"
                .formatted(Words.quote(cell.text), cell.row.place()));
      }
      if (noIds.contains(cell.text)) {
        if (!isTitleOrFooter(cell)) {
          throw noId(cell);
        }
        ids.remove(cell.text);
        skipped.add(cell.row);
      }
    }
    return new IdFile.Ids(ids, judged.lookalikes(), madeAt);
  }

  Optional<String> skipped() {
    return skipped.stream()
        .min(Comparator.comparingLong(Row::number))
        .map(
            first ->
                "Skipped %s without an id, starting with %s."
                    .formatted(Words.count(skipped.size(), "row"), first.place()));
  }

  private boolean isTheStartOfAMissingId(String text, UnknownIds judged) {
    return judged.lookalikes().stream().noneMatch(garbled -> garbled.id().equals(text))
        && cells.known().stream().anyMatch(id -> id.startsWith(text) && !has(id));
  }

  /** Text right beside the ids cannot be told from a name that was typed over the first or last. */
  private boolean isTitleOrFooter(Entry cell) {
    if (firstKnown == null || lastKnown == null || Remarks.isError(cell.text)) {
      return false;
    }
    boolean outside =
        cell.row.number() < firstKnown.row.number() || cell.row.number() > lastKnown.row.number();
    boolean setOff = cell.block < firstKnown.block || cell.block > lastKnown.block;
    return outside && cell.row.filled().count() == 1 && (setOff || Remarks.isCaption(cell.text));
  }

  private Unreadable noId(Entry cell) {
    String found = "has " + Words.quote(cell.text) + " in " + cell.row.place();
    if (Remarks.isError(cell.text)) {
      return new Unreadable(
          found
              + ", which is a spreadsheet's error in place of an id. Format the column as text, and"
              + " fill it again");
    }
    return new Unreadable(
        (found + ", which cannot be one of Tredict's user ids. ")
            + (hasAKnownId()
                ? "Put the id back, or empty the cell if this customer has none. Before a title or a footer, put \"# \""
                : "Tredict knows none of the ids, so check that this is the right column"));
  }
}
