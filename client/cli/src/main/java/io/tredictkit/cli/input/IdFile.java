package io.tredictkit.cli.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.output.Garbled;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import io.tredictkit.client.internal.billing.ListTimes;
import io.tredictkit.client.internal.billing.Lookalike;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --paying} or {@code --from}. A misread would remove paying customers, so what
 * cannot be read for sure is refused.
 */
public final class IdFile {
  private static final int MOST_MIB = 64;
  private static final int LOOKALIKES_TOLD = 20;
  private static final Duration OLD = Duration.ofDays(7);

  /** The start of an old workbook or another binary file, a PDF, JSON or markup. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          ".{0,16}[\\x01-\\x08\\x11]|%PDF|\\s*+(\\{|\\[\\s*+[\"{]|(?i)<(\\?xml|!doctype|html|table))");

  /** Whose ids the file has. */
  public enum Role {
    PAYERS,
    LEAVERS
  }

  /** Each id once, in the file's order. */
  public record Ids(Set<String> all, List<Lookalike> lookalikes, Instant madeAt) {}

  private final Path file;
  private final IdFileOptions options;
  private final Role role;
  private final Instant modifiedAt;
  private String name;
  private String text = "";
  private @Nullable Workbook workbook;

  /** Reads the file now, so that a wrong one costs no request. */
  public IdFile(Path file, IdFileOptions options, Role role) {
    this.file = file;
    this.options = options;
    this.role = role;
    this.name = file.toString();
    String tooLarge = "is larger than " + MOST_MIB + " MiB. Save only the column with the ids";
    try (InputStream in = InputFile.open(file, MOST_MIB << 20, tooLarge)) {
      modifiedAt = Files.getLastModifiedTime(file).toInstant();
      load(in.readAllBytes());
    } catch (IOException e) {
      throw Mistake.cannot("read", file, e);
    } catch (Unreadable unsure) {
      throw new Mistake(name + " " + unsure.getMessage());
    }
  }

  private void load(byte[] bytes) throws IOException {
    if (Workbook.isOne(bytes)) {
      workbook = Workbook.read(bytes, options.sheet);
      return;
    }
    text = IOUtils.toString(InputFile.text(new ByteArrayInputStream(bytes)));
    if (role == Role.PAYERS && isEmpty()) {
      throw new Unreadable("is empty");
    }
    if (OTHER_FORMAT.matcher(text).lookingAt()) {
      throw new Unreadable(
          "is no list, table or .xlsx workbook, but perhaps JSON, an .xls file or a workbook with a password. Save it as .xlsx or CSV");
    }
    if (options.sheet != null) {
      throw new Unreadable("is no workbook, so leave out --sheet");
    }
  }

  private boolean isEmpty() {
    return workbook == null && Cells.bare(text).isEmpty();
  }

  /** Tells of all that was skipped or looks garbled. */
  public Ids read(EventList list, Terminal terminal) {
    // The removals of a month in which nobody has left are empty.
    if (role == Role.LEAVERS && isEmpty()) {
      return new Ids(Set.of(), List.of(), madeAt(list));
    }
    try {
      return read(new Cells(list.users().keySet()), madeAt(list), terminal);
    } catch (Unreadable unsure) {
      throw new Mistake(name + " " + unsure.getMessage());
    }
  }

  private Ids read(Cells cells, Instant madeAt, Terminal terminal) {
    Grid grid = grid(cells);
    RowFilter filter =
        options.where == null
            ? new AllRows(grid.header(), role)
            : new Where(options.where, grid.header());
    var column = new IdColumn(cells);
    new IdRows(options.columnName(), cells, column, filter).read(grid, options.column != null);
    Optional<String> leftOut = filter.finish();
    Ids ids = column.finish(role, madeAt, grid.unfinished());
    requireAKnownId(ids, cells, grid);

    terminal.note(
        "Read %s from %s, made at %s."
            .formatted(Words.count(ids.all.size(), "id"), name, Words.time(madeAt)));
    if (madeAt.isBefore(Instant.now().minus(OLD))) {
      terminal.warn(file.getFileName() + " is " + Words.gap(madeAt, Instant.now()) + " old.");
    }
    leftOut.ifPresent(terminal::warn);
    column.skipped().ifPresent(terminal::warn);
    ids.lookalikes.stream().limit(LOOKALIKES_TOLD).map(Garbled::sentence).forEach(terminal::warn);
    if (ids.lookalikes.size() > LOOKALIKES_TOLD) {
      terminal.warn("In all, " + Words.count(ids.lookalikes.size(), "id") + " look garbled.");
    }
    return ids;
  }

  private Grid grid(Cells cells) {
    if (workbook == null) {
      // NUL is padding, or half of a letter in UTF-16 without a byte-order mark.
      return Grid.ofText(text.replace("\0", ""), options.columnName(), cells);
    }
    String sheet = workbook.sheetWithTheIds(options.columnName(), cells);
    name = file + " (sheet " + Words.quote(sheet) + ")";
    return Grid.ofSheet(requireNonNull(workbook.sheets().get(sheet)), options.columnName(), cells);
  }

  private void requireAKnownId(Ids ids, Cells cells, Grid grid) {
    if (ids.all.isEmpty()) {
      throw new Unreadable(
          grid.header() == null
              ? "has no id"
              : "is empty below its header: it has no id in the column " + options.columnName());
    }
    if (ids.all.stream().noneMatch(cells::isKnown)) {
      throw new Mistake(
          "Tredict knows none of the ids in %s, such as %s. "
                  .formatted(name, ids.all.iterator().next())
              + (ids.lookalikes.isEmpty()
                  ? "Check that these are Tredict's user ids, and of this partner. If they are, their accounts are closed and have left the event list"
                  : Garbled.sentence(ids.lookalikes.get(0))));
    }
  }

  private Instant madeAt(EventList list) {
    Instant own =
        Optional.ofNullable(workbook)
            .flatMap(Workbook::savedAt)
            .filter(modifiedAt::isAfter)
            .orElse(modifiedAt);
    return ListTimes.notInTheFuture(
        requireNonNullElse(options.exportedAt, own), list, Instant.now());
  }
}
