package io.tredictkit.cli.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a text that have any content, one at a time. */
final class TextRows implements Iterable<Row> {
  /** The text has a quote that is never closed. */
  static final class OpenQuote extends Unreadable {
    private static final long serialVersionUID = 1L;

    OpenQuote(long line) {
      super("has a quote in line " + line + " that is never closed");
    }
  }

  private final String text;
  private final CSVFormat format;

  TextRows(String text, char separator) {
    this.text = text;
    this.format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .get();
  }

  @Override
  public Iterator<Row> iterator() {
    CSVParser parser;
    try {
      parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Iterator<CSVRecord> records = parser.iterator();
    Supplier<@Nullable Row> next =
        () -> {
          while (true) {
            long line = parser.getCurrentLineNumber() + 1;
            try {
              if (!records.hasNext()) {
                return null;
              }
            } catch (UncheckedIOException e) {
              throw new OpenQuote(line);
            }
            var row = new Row("line", line, List.of(records.next().values()), false);
            if (row.hasContent()) {
              return row;
            }
          }
        };
    return Stream.generate(next).takeWhile(Objects::nonNull).iterator();
  }
}
