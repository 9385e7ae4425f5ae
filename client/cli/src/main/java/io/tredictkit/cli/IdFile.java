package io.tredictkit.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --paying} or {@code --from}. A misread would remove paying customers, so what
 * cannot be read for sure is refused.
 */
final class IdFile {
  static final String COLUMN_HELP = "The table's column with the ids. Default: userId.";

  private static final int MOST_MIB = 64;
  private static final int LOOKALIKES_TOLD = 20;

  /** The start of a workbook or another binary file, a PDF, JSON or markup. */
  private static final Pattern OTHER_FORMAT =
      Pattern.compile(
          ".{0,16}[\\x01-\\x08\\x11]|%PDF|\\s*+(\\{|\\[\\s*+[\"{]|(?i)<(\\?xml|!doctype|html|table))");

  /** Each id once, in the file's order. */
  record Ids(Set<String> all, List<Lookalike> lookalikes) {}

  private final Path file;
  private final @Nullable String column;
  private final String text;

  /** Reads the file now, so that a wrong one costs no request. */
  IdFile(Path file, @Nullable String column) {
    this.file = file;
    this.column = column;
    this.text =
        UserFiles.read(
            file,
            MOST_MIB << 20,
            "is larger than " + MOST_MIB + " MiB. Save only the column with the ids");
    if (Cells.bare(text).isEmpty()) {
      throw new Mistake(file + " is empty");
    }
    if (OTHER_FORMAT.matcher(text).lookingAt()) {
      throw new Mistake(
          file
              + " is not a list or a table in plain text, but perhaps a workbook or JSON. Save it as CSV in UTF-8");
    }
  }

  /** Tells of all that was skipped or looks garbled. {@code known} are the event list's ids. */
  Ids read(Set<String> known, Terminal terminal) {
    var rows = new IdRows(column, new Cells(known));
    Set<String> ids;
    try {
      // NUL is padding, or half of a letter in UTF-16 without a byte-order mark.
      ids = rows.read(text.replace("\0", ""));
    } catch (Mistake unsure) {
      throw new Mistake(file + " " + unsure.getMessage());
    }

    List<Lookalike> lookalikes = Lookalike.among(ids, known);
    if (Collections.disjoint(known, ids)) {
      throw new Mistake(
          "Tredict knows none of the ids in %s, such as %s. ".formatted(file, ids.iterator().next())
              + (lookalikes.isEmpty()
                  ? "Check that these are Tredict's user ids, and of this partner. If they are, their accounts are closed and have left the event list"
                  : lookalikes.get(0).sentence()));
    }
    terminal.note("Read " + Words.count(ids.size(), "id") + " from " + file + ".");
    rows.skipped().ifPresent(terminal::warn);
    lookalikes.stream().limit(LOOKALIKES_TOLD).map(Lookalike::sentence).forEach(terminal::warn);
    if (lookalikes.size() > LOOKALIKES_TOLD) {
      terminal.warn("In all, " + Words.count(lookalikes.size(), "id") + " look garbled.");
    }
    return new Ids(ids, lookalikes);
  }
}
