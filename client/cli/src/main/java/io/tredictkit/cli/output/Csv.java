package io.tredictkit.cli.output;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.QuoteMode;

/** Writes CSV in which a spreadsheet finds no formula. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

  private static final CSVFormat QUOTED = FORMAT.builder().setQuoteMode(QuoteMode.ALL).get();
  private static final Pattern PLAIN_ID = Pattern.compile("[\\w-]+");

  /** A spreadsheet may also start a cell at a semicolon, a tab or a line break. */
  private static final String CELL_START = "(?:^|(?<=[;\\t\\r\\n]))";

  private static final String FORMULA = "(?=[\\s\"']{0,99}[=+@-])";
  private static final Pattern UNGUARDED = Pattern.compile(CELL_START + FORMULA);
  private static final Pattern GUARD = Pattern.compile(CELL_START + "'" + FORMULA);

  private Csv() {}

  static void write(Table table, Writer out) throws IOException {
    FORMAT.printRecord(out, table.columns().toArray());
    for (List<Object> row : table.rows()) {
      FORMAT.printRecord(out, row.stream().map(Csv::cell).toArray());
    }
  }

  /** One id a line, which {@code remove} reads back and a script can read too. */
  public static String lines(Collection<String> userIds) {
    return userIds.stream()
        .map(id -> (PLAIN_ID.matcher(id).matches() ? id : QUOTED.format(cell(id))) + "\n")
        .collect(joining());
  }

  public static String withoutGuard(String cell) {
    return GUARD.matcher(cell).replaceAll("");
  }

  private static String cell(Object value) {
    return value instanceof String text
        ? UNGUARDED.matcher(text).replaceAll("'")
        : Table.forPrograms(value).toString();
  }
}
