package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only Cem has left. */
class WorkbookTest {
  private static final String PAYING = "name;User ID\nAnn;ann1Xx\nBob;-Kx7Tq2mB";

  @TempDir private Path temp;
  private Path file;

  @BeforeEach
  void nameTheFile() {
    file = temp.resolve("paying.xlsx");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PAYING,
        "ann1Xx\n-Kx7Tq2mB",
        "\n;Customers in March\n\n;name;userId\n;Ann;ann1Xx;;a note\n\n;Bob;-Kx7Tq2mB\n;Total;2"
      })
  void tableIsFoundOnALaterSheetAndBelowATitle(String table) throws IOException {
    save(
        book -> {
          sheet(book, "Cover", "Month end\nSorted by;userId");
          sheet(book, "Last year", "userId\ncem3Zz").setVisibilityState(VisibilityState.HIDDEN);
          sheet(book, "Paying", table);
        });

    assertOnlyCemHasLeft(reconcile());
  }

  @Test
  void severalSheetsWithIdsAreNamedAndOneCanBeChosen() throws IOException {
    save(
        book -> {
          sheet(book, "Cancelled", "cem3Zz");
          sheet(book, "Notes", "none");
          sheet(book, "Paying", PAYING);
        });

    reconcile().assertRefused("sheets 'Cancelled', 'Paying'.", "--sheet");
    reconcile("--sheet", "March").assertRefused("no sheet 'March'", "'Notes'");
    assertOnlyCemHasLeft(reconcile("--sheet", "paying"));
  }

  @Test
  void rowThatAFilterHidesNeedsAChoice() throws IOException {
    save(book -> sheet(book, "All", "userId;plan\nann1Xx;A\ncem3Zz;B\n-Kx7Tq2mB;A").hideRow(2));

    reconcile().assertRefused("hides row 3", "--where");
    assertOnlyCemHasLeft(reconcile("--where", "plan=A"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t="e"><f>-Zz9Tq2mA</f><v>#NAME?</v> | '#NAME?' in row 4
          t="e"><v>#N/A</v>                   | '#N/A' in row 4
          ><f>Other!B7</f><v></v>             | '=Other!B7' in row 4
          ><f>Other!B7</f>                    | '=Other!B7' in row 4
          ><v>45747</v>                       | '45747' in row 4
          """)
  void errorOrFormulaWithoutAValueStopsTheCommand(String cell, String cause) throws IOException {
    saveWithALastCell(cell);

    reconcile().assertRefused("(sheet 'Paying')", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t="str"><f>Other!B7</f><v>cem3Zz</v>             | cem3Zz
          t="inlineStr"><is><t>cem3Zz</t></is>             | cem3Zz
          ><v>1.23456789E8</v>                             | 123456789
          t="str"><f>IFERROR(Other!B7,"")</f><v></v>       | ann1Xx
          """)
  void cellCountsWithTheValueThatItShows(String cell, String id) throws IOException {
    saveWithALastCell(cell);
    Path list = Run.activeList(temp, "ann1Xx", "-Kx7Tq2mB", id);

    assertThat(Run.of("reconcile", "--events", list, "--paying", file).exitCode()).isZero();
  }

  @Test
  void copyOfAWorkbookIsAsOldAsItSays() throws IOException {
    save(book -> sheet(book, "Paying", PAYING));
    edit(
        "docProps/core.xml",
        xml ->
            xml.replace(
                "</cp:coreProperties>",
                "<dcterms:modified xsi:type='dcterms:W3CDTF'>2025-01-10T08:00:00Z</dcterms:modified></cp:coreProperties>"));

    assertThat(reconcile().ids("tooNew")).containsExactly("cem3Zz");
  }

  @Test
  void workbookThatIsCutShortIsRefused() throws IOException {
    save(book -> sheet(book, "Paying", PAYING));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length / 2));

    reconcile().assertRefused("paying.xlsx is not a workbook that can be read");
  }

  @Test
  void workbookThatIsHugeWhenUnzippedIsRefusedWhateverSizeItStates() throws IOException {
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] mib = new byte[1 << 20];
      for (int i = 0; i <= 256; i++) {
        zip.write(mib);
      }
    }
    reconcile().assertRefused("larger than 256 MiB when unzipped");

    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
    int directory = bytes.getInt(bytes.limit() - 6);
    assertThat(bytes.getInt(directory + 24)).isEqualTo(257 << 20);
    Files.write(file, bytes.putInt(directory + 24, 1000).array());
    reconcile().assertRefused("larger than 256 MiB when unzipped");
  }

  private void assertOnlyCemHasLeft(Run run) {
    assertThat(run.ids("activeNotPaying")).isEqualTo(List.of("cem3Zz"));
    assertThat(run.ids("payingNotActive")).isEmpty();
  }

  private void save(Consumer<Workbook> content) throws IOException {
    try (var out = Files.newOutputStream(file);
        var book = new Workbook(out, "test", "1.0")) {
      content.accept(book);
    }
  }

  /** Takes the cell's XML after its address, since the writer calculates no formula. */
  private void saveWithALastCell(String cell) throws IOException {
    save(book -> sheet(book, "Paying", PAYING));
    edit(
        "xl/worksheets/sheet1.xml",
        xml ->
            xml.replace(
                "</sheetData>", "<row r=\"4\"><c r=\"B4\" " + cell + "</c></row></sheetData>"));
  }

  private void edit(String part, UnaryOperator<String> change) throws IOException {
    try (var zip = FileSystems.newFileSystem(file)) {
      Files.writeString(
          zip.getPath(part), change.apply(Files.readString(zip.getPath(part), UTF_8)));
    }
  }

  private static Worksheet sheet(Workbook book, String name, String table) {
    Worksheet sheet = book.newWorksheet(name);
    String[] rows = table.split("\n", -1);
    for (int row = 0; row < rows.length; row++) {
      String[] cells = rows[row].split(";", -1);
      for (int column = 0; column < cells.length; column++) {
        sheet.value(row, column, cells[column]);
      }
    }
    return sheet;
  }

  private Run reconcile(String... flags) throws IOException {
    Path list = Run.activeList(temp, "ann1Xx", "-Kx7Tq2mB", "cem3Zz");
    return Run.of(
        Stream.concat(
                Stream.of("reconcile", "--events", list, "--paying", file, "--format=json"),
                Stream.of(flags))
            .toArray());
  }
}
