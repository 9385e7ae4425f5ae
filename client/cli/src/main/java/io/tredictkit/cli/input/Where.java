package io.tredictkit.cli.input;

import static java.util.stream.Collectors.toSet;

import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.internal.billing.UnknownIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The filter of {@code --where COLUMN=A,B}. A customer whose row it leaves out may be removed, so
 * it refuses a row or a value that it cannot judge for sure.
 */
final class Where implements RowFilter {
  private final Header header;
  private final int column;
  private final String name;
  private final Set<String> wanted;
  private final Set<String> unmatched;
  private final SortedMap<String, Integer> leftOut = new TreeMap<>();

  Where(String condition, @Nullable Header header) {
    String[] parts = condition.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank()) {
      throw new Mistake(
          "--where takes a column and its values, as in --where status=active,trialing");
    }
    List<Integer> columns = header == null ? List.of() : Header.columns(header.row(), parts[0]);
    if (header == null || columns.size() != 1) {
      throw new Unreadable(
          "has %s %s for --where. Its columns are: %s"
              .formatted(
                  columns.isEmpty() ? "no column" : "several columns",
                  parts[0],
                  header == null ? "none" : Words.some(header.row().filled().toList())));
    }
    this.header = header;
    column = columns.get(0);
    name = header.name(column);
    wanted = Stream.of(parts[1].split(",", -1)).map(Statuses::of).collect(toSet());
    unmatched = new TreeSet<>(wanted);
  }

  @Override
  public boolean keeps(Row row) {
    String status = Statuses.of(row.cell(column));
    if (wanted.contains(status)) {
      unmatched.remove(status);
      return true;
    }
    if (status.isEmpty() || Remarks.isError(Cells.bare(row.cell(column)))) {
      throw new Unreadable(
          "has no value for %s in %s. Fill it in, or end --where with a comma to pick empty cells too"
              .formatted(name, row.place()));
    }
    if (row.cells().size() != header.width()
        && header.separator() != Header.NO_SEPARATOR
        && row.cells().stream()
            .map(Statuses::of)
            .flatMap(Cells::words)
            .anyMatch(wanted::contains)) {
      throw new Unreadable(
          "has its %s out of place in %s. Check the separators and quotes there"
              .formatted(name, row.place()));
    }
    if (!leftOut.containsKey(status) && looksLikeAWantedValue(status)) {
      throw new Unreadable(
          "has the %s %s in %s, which is close to a value of --where. Correct it, or add it there"
              .formatted(name, Words.quote(status), row.place()));
    }
    leftOut.merge(status, 1, Integer::sum);
    return false;
  }

  @Override
  public Optional<String> finish() {
    if (leftOut.isEmpty()) {
      return Optional.empty();
    }
    List<String> counts = new ArrayList<>();
    leftOut.forEach(
        (status, rows) -> counts.add(Words.quote(status) + " (" + Words.number(rows) + ")"));
    String missing = Words.some(unmatched.stream().map(Words::quote).toList());
    if (unmatched.equals(wanted) || unmatched.stream().anyMatch(this::mayBeMisspelled)) {
      throw new Unreadable(
          "has no row whose %s is %s. Check --where against the values that it leaves out: %s"
              .formatted(name, missing, Words.some(counts)));
    }
    return Optional.of("Left out the rows whose " + name + " is " + Words.some(counts) + ".");
  }

  /** Such as "acitve", "activ" or "active (yearly)". */
  private boolean looksLikeAWantedValue(String status) {
    Set<String> paying = wanted.stream().filter(Statuses::isPaying).collect(toSet());
    return !Statuses.isFamiliar(status)
        && (paying.stream()
                .anyMatch(value -> value.startsWith(status) || status.startsWith(value + " "))
            || !UnknownIds.among(List.of(status), paying).lookalikes().isEmpty());
  }

  /** A month may have no row for a familiar value. But "trial" is wrong beside "trialing". */
  private boolean mayBeMisspelled(String value) {
    return !value.isEmpty()
        && (!Statuses.isFamiliar(value)
            || (Statuses.isPaying(value)
                && leftOut.keySet().stream().anyMatch(Statuses::isPaying)));
  }
}
