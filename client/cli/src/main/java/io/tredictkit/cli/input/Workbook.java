package io.tredictkit.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.cli.output.Words;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/**
 * An {@code .xlsx} file, as text in rows.
 *
 * @param sheets by name: the one that the user has named, or else all that are not hidden
 * @param savedAt when it says that it was saved. Unlike the file's time, that outlasts a copy.
 */
record Workbook(Map<String, List<Row>> sheets, Optional<Instant> savedAt) {
  private static final int MOST_UNZIPPED_MIB = 256;
  private static final int LONGEST_PROPERTIES = 1 << 16;
  private static final int MOST_DIGITS = 30;
  private static final Pattern MODIFIED = Pattern.compile("<dcterms:modified[^>]*>([^<]+)<");

  static boolean isOne(byte[] bytes) {
    return bytes.length > 4 && ReadableWorkbook.isOOXMLZipHeader(bytes);
  }

  static Workbook read(byte[] bytes, @Nullable String wanted) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      refuseIfTooLarge(zip);
      var options =
          new ReadingOptions(/* withCellFormat= */ false, /* cellInErrorIfParseError= */ true);
      try (var book = new ReadableWorkbook(new ByteArrayInputStream(bytes), options)) {
        Map<String, List<Row>> sheets = new LinkedHashMap<>();
        for (Sheet sheet : sheets(book, wanted)) {
          try (var rows = sheet.openStream()) {
            sheets.put(sheet.getName(), rows.map(Workbook::row).filter(Row::hasContent).toList());
          }
        }
        return new Workbook(sheets, savedAt(zip));
      }
    } catch (Unreadable explained) {
      throw explained;
    } catch (IOException | RuntimeException broken) {
      // The library has no one exception for a damaged file.
      throw new Unreadable(
          "is not a workbook that can be read (%s). Save it again, as .xlsx or CSV"
              .formatted(broken.getMessage()));
    }
  }

  /** The sheet that has known ids, or else the one that has the column. */
  String sheetWithTheIds(String column, Cells cells) {
    List<String> found = List.copyOf(sheets.keySet());
    if (found.size() > 1) {
      found = names(rows -> rows.stream().anyMatch(cells::anyIsMentionedIn));
    }
    if (found.isEmpty()) {
      found = names(rows -> Header.find(rows, Header.NO_SEPARATOR, column, cells) != null);
    }
    if (found.isEmpty()) {
      throw new Unreadable(
          "has no column %s and no id that Tredict knows, on the sheets %s"
              .formatted(column, quoted(sheets.keySet())));
    }
    if (found.size() > 1) {
      throw new Unreadable(
          "has ids on the sheets " + quoted(found) + ". Name the right one with --sheet");
    }
    return found.get(0);
  }

  private List<String> names(Predicate<List<Row>> test) {
    return sheets.entrySet().stream()
        .filter(e -> test.test(e.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static String quoted(Collection<String> names) {
    return Words.some(names.stream().map(Words::quote).toList());
  }

  private static List<Sheet> sheets(ReadableWorkbook book, @Nullable String wanted) {
    List<Sheet> sheets =
        book.getSheets()
            .filter(
                sheet ->
                    wanted == null
                        ? sheet.getVisibility() == SheetVisibility.VISIBLE
                        : sheet.getName().strip().equalsIgnoreCase(wanted.strip()))
            .toList();
    if (sheets.isEmpty()) {
      throw new Unreadable(
          "has no sheet %s. Give --sheet one of %s"
              .formatted(
                  wanted == null ? "that is shown" : Words.quote(wanted),
                  quoted(book.getSheets().map(Sheet::getName).toList())));
    }
    return sheets;
  }

  /** Counts the bytes, since the sizes that a zip states can be wrong. */
  private static void refuseIfTooLarge(ZipFile zip) throws IOException {
    long left = (long) MOST_UNZIPPED_MIB << 20;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      try (InputStream part = zip.getInputStream(entry)) {
        left -= entry.getSize() > left ? entry.getSize() : IOUtils.skip(part, left + 1);
      }
      if (left < 0) {
        throw new Unreadable(
            "is larger than %s MiB when unzipped. Save only the column with the ids"
                .formatted(MOST_UNZIPPED_MIB));
      }
    }
  }

  private static Optional<Instant> savedAt(ZipFile zip) throws IOException {
    ZipArchiveEntry properties = zip.getEntry("docProps/core.xml");
    if (properties == null) {
      return Optional.empty();
    }
    try (InputStream xml = zip.getInputStream(properties)) {
      Matcher time = MODIFIED.matcher(new String(xml.readNBytes(LONGEST_PROPERTIES), UTF_8));
      return time.find() ? Optional.of(Instant.parse(time.group(1))) : Optional.empty();
    } catch (DateTimeParseException withoutAZone) {
      return Optional.empty();
    }
  }

  private static Row row(org.dhatim.fastexcel.reader.Row row) {
    int width = row.getCellCount();
    while (width > 0 && text(row.getCell(width - 1)).isEmpty()) {
      width--;
    }
    String[] cells = new String[width];
    Arrays.setAll(cells, column -> text(row.getCell(column)));
    return new Row("row", row.getRowNum(), Arrays.asList(cells), row.isHidden());
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number && Math.abs(number.scale()) <= MOST_DIGITS) {
      return number.stripTrailingZeros().toPlainString();
    }
    if (cell.getValue() != null) {
      return cell.getText();
    }
    // A formula that was never calculated must not pass for an empty cell, unless it can give one.
    String formula = requireNonNullElse(cell.getFormula(), "");
    return formula.isEmpty() || formula.contains("\"\"")
        ? requireNonNullElse(cell.getRawValue(), "")
        : "=" + formula;
  }
}
