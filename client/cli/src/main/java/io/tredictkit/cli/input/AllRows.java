package io.tredictkit.cli.input;

import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.output.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The filter without {@code --where}. It keeps every row, and refuses a table that mixes those who
 * pay with those who have left.
 */
final class AllRows implements RowFilter {
  /** A column with more different values holds names or dates. */
  private static final int MOST_STATUSES = 20;

  private final @Nullable Header header;
  private final IdFile.Role role;
  private final List<Set<String>> values;

  AllRows(@Nullable Header header, IdFile.Role role) {
    this.header = header;
    this.role = role;
    this.values =
        Stream.<Set<String>>generate(HashSet::new)
            .limit(header == null ? 0 : header.width())
            .toList();
  }

  @Override
  public boolean keeps(Row row) {
    if (row.hidden()) {
      throw new Unreadable(
          ("hides " + row.place() + ", as a filter does, so it is unclear whether that row counts.")
              + " Show all rows, or pick those that count with --where COLUMN=A,B");
    }
    for (int i = 0; i < Math.min(values.size(), row.cells().size()); i++) {
      if (values.get(i).size() <= MOST_STATUSES) {
        values.get(i).add(row.cell(i));
      }
    }
    return true;
  }

  @Override
  public Optional<String> finish() {
    for (int i = 0; header != null && i < values.size(); i++) {
      if (i != header.column() && values.get(i).size() <= MOST_STATUSES) {
        check(header.name(i), values.get(i));
      }
    }
    return Optional.empty();
  }

  private void check(String heading, Set<String> cells) {
    List<String> statuses =
        cells.stream().map(Statuses::of).filter(s -> !s.isEmpty()).distinct().sorted().toList();
    boolean payers = role == IdFile.Role.PAYERS;
    Predicate<String> expected = payers ? Statuses::isPaying : Statuses::hasEnded;
    boolean isStatus =
        Statuses.namesAColumn(Statuses.of(heading))
            || statuses.stream().anyMatch(Statuses::hasEnded);
    if (isStatus && statuses.size() > 1 && !statuses.stream().allMatch(expected)) {
      String example = statuses.stream().filter(expected).collect(joining(","));
      throw new Unreadable(
          "has the column %s, with the values %s. Say which of them %s, as in --where '%s=%s'"
              .formatted(
                  heading,
                  statuses.stream().map(Words::quote).collect(joining(", ")),
                  payers ? "pay" : "have left",
                  heading,
                  example.isEmpty() ? "A,B" : example));
    }
  }
}
