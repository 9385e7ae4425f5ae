package io.tredictkit.cli.input;

import static java.util.Comparator.comparingLong;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a text or of one sheet.
 *
 * @param header null if no row names the column of ids
 * @param unfinished whether it is a text with no line break at its end
 */
record Grid(Iterable<Row> rows, @Nullable Header header, boolean unfinished) {
  /** The separator is the one that gives the lowest header, and then the widest. */
  static Grid ofText(String text, String column, Cells cells) {
    Header header =
        Stream.of('\t', ';', '|', ',')
            .map(separator -> Header.find(new TextRows(text, separator), separator, column, cells))
            .filter(Objects::nonNull)
            .max(
                comparingLong((Header found) -> found.row().number())
                    .thenComparingInt(Header::width))
            .orElse(null);
    char separator = header != null && header.isOfATable() ? header.separator() : '\t';
    return new Grid(
        new TextRows(text, separator), header, !text.endsWith("\n") && !text.endsWith("\r"));
  }

  static Grid ofSheet(List<Row> rows, String column, Cells cells) {
    return new Grid(rows, Header.find(rows, Header.NO_SEPARATOR, column, cells), false);
  }
}
