package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ann and Bob pay in every file, and the others have left. */
class IdFileTest {
  private static final List<String> LEFT = List.of("00123", "123456789", "cem3Zz");

  @TempDir private Path temp;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ann1Xx\nbob2Yy",
        "\uFEFFann1Xx\r\n\r\n bob2Yy \r\nann1Xx\r\n\u001A",
        "ann1Xx\rbob2Yy\r",
        "\"ann1Xx\",\n;'bob2Yy';;\n,,\n",
        "“ann1Xx”\n\u200Bbob2Yy\u00A0\n\0\0",
        "=\"ann1Xx\"\n\tｂｏｂ2Yy\t",
        "Those who pay, December 2025\nann1Xx\nbob2Yy\n\nBest wishes",
        "Those who pay, December\n# from billing\n---\nann1Xx\nbob2Yy\nTotal\n2 rows",
        "tredict_id\nann1Xx\nNULL\nbob2Yy",
        "```csv\nann1Xx\nbob2Yy\n```",
        "Customers\nUSERID\nann1Xx\nbob2Yy\nuserId\nann1Xx",
        "name,userId\nAnn,ann1Xx\n# yearly, by invoice\nBob,bob2Yy",
        "userId;\nann1Xx;\nbob2Yy;",
        "name,userId\n\"Doe, Ann\",ann1Xx\n\"Bob \"\"B\"\"\nSmith\",bob2Yy",
        "name, userId\n\"Doe, Ann\" , \"ann1Xx\"\nBob 6\" tall, bob2Yy,",
        "sep=;\nname, first;User ID;sum\nDoe, Ann;ann1Xx;4,50\nBob;bob2Yy\nCem;;4,50\nTotal;;9,00",
        "Export\t\t\nSorted by\tuserId\n\nuserId\tname\tsum\nann1Xx\tA;B,C\t1\nbob2Yy\t\t1",
        "Sorted by,userId\nname;userId\nAnn;ann1Xx\nBob;bob2Yy",
        "\"paid\nuntil\";\"userId\"\n\"May\";\"ann1Xx\"\n\"paid\nuntil\";\"userId\"\n\"May\";\"bob2Yy\"",
        "user_id,userId\n1,ann1Xx\n2,bob2Yy\n3,N/A",
        "userId,name\nann1Xx,Doe, Ann\nbob2Yy,Bob\nMade on 1 May 2025,",
        "n;userId;sum\n1;ann1Xx;4\n2;-;4\n3;bob2Yy;4\nGrand Total;2;12",
        "n;userId;sum\n1;ann1Xx;4\n;Zwischensumme;4\n3;bob2Yy;4\n;Summe: 2 Kunden;8",
        "userId,invitedBy\nann1Xx,cem3Zz\nbob2Yy,ann1Xx\n,ann1Xx",
        " userId | name\n--------+-----\n ann1Xx | Ann\n bob2Yy | Bob\n(2 rows)"
      })
  void usualShapesGiveWhatACleanFileGives(String text) throws IOException {
    assertAnnAndBobPay(reconcile(text.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Jörg",
    "Shift_JIS, 表ソ能",
    "GBK, 张伟",
    "KOI8-R, Юля",
    "UTF-16, Jörg",
    "x-UTF-16LE-BOM, 张伟",
    "UTF-16LE, Jörg"
  })
  void namesMayBeInAnyEncoding(String charset, String name) throws IOException {
    String text = "name;userId\r\n" + name + ";ann1Xx\r\n\"" + name + "\";bob2Yy\r\n";

    assertAnnAndBobPay(reconcile(text.getBytes(Charset.forName(charset))));
  }

  @Test
  void noBreakSpaceOfAnotherEncodingIsASpace() throws IOException {
    assertAnnAndBobPay(reconcile("ann1Xx\u00A0\nbob2Yy".getBytes(Charset.forName("cp1252"))));
  }

  @Test
  void rowWithAKnownIdIsNeverTakenForTheHeader() throws IOException {
    byte[] table = "athlete,role\nann1Xx,athlete\nbob2Yy,coach".getBytes(UTF_8);

    assertAnnAndBobPay(reconcile(table, "--column", "athlete"));
  }

  @Test
  void anotherColumnCanBeNamed() throws IOException {
    byte[] table = "userId;Tredict-Nr.\ncem3Zz;ann1Xx\n8;bob2Yy".getBytes(UTF_8);

    assertAnnAndBobPay(reconcile(table, "--column", "tredict-nr."));
    reconcile(table, "--column", "athlete").assertRefused("has no column athlete", "Tredict-Nr.");
  }

  static Stream<Arguments> unsure() {
    return Stream.of(
        Arguments.of("", "is empty"),
        Arguments.of("\uFEFF \n;;\n", "is empty"),
        Arguments.of("name,userId\nAnn,\n", "is empty below its header"),
        Arguments.of("name,athlete\nAnn,ann1Xx", "no column userId. It has the row 'name,athlete'"),
        Arguments.of("name;mail\nAnn;ann@example.com", "no column userId"),
        Arguments.of("ann1Xx,bob2Yy", "no column userId"),
        Arguments.of("ann1Xx\nbob2Yy\tcem3Zz", "no column userId"),
        Arguments.of("userId\n17\n18", "Tredict knows none of the ids"),
        Arguments.of("userId\nzoe7Qq", "of this partner"),
        Arguments.of("ANN1XX\nBOB2YY", "only in letter case"),
        Arguments.of("userId,USERID\nann1Xx,bob2Yy", "2 columns userId in line 1"),
        Arguments.of("ann1Xx\nbob2Yy (paused)", "bob2Yy in line 2, but among other text"),
        Arguments.of("userId;n\nann1Xx;1\nbob2Yy/cem3Zz;2", "in line 3, but among other text"),
        Arguments.of("name,userId\nAnn,ann1Xx\n\nDoe, Bob,bob2Yy", "3 values in line 4"),
        Arguments.of("name,userId,n\nAnn,ann1Xx,1\nBob,,bob2Yy", "bob2Yy in line 3, but outside"),
        Arguments.of(
            "name,userId,n\nAnn,ann1Xx,1\nDoe, Bob,bob2Yy", "bob2Yy in line 3, but outside"),
        Arguments.of("name,by,userId\nAnn,,ann1Xx\nDoe, B,cem3Zz,bob2Yy", "bob2Yy in line 3"),
        Arguments.of("name,userId\nAnn,ann1Xx\nbob2Yy", "bob2Yy in line 3, but outside"),
        Arguments.of("name,userId\nAnn,ann1Xx\nBob;bob2Yy", "bob2Yy in line 3, but outside"),
        Arguments.of("name;userId\nAnn;ann1Xx\nDoe, Bob,bob2Yy;", "bob2Yy in line 3, but outside"),
        Arguments.of(
            "name,userId\nAnn,ann1Xx\nDoe, Dan,dan4", "3 values in line 3, and 2 in its header"),
        Arguments.of(
            "userId,name\nann1Xx,\"Ann\nbob2Yy,Bob", "quote in line 2 that is never closed"),
        Arguments.of("userId,name\nann1Xx,\"Ann\nbob2Yy,\"Bob", "bob2Yy in line 2, but outside"),
        Arguments.of("userId,name\nann1Xx,Ann\nname,userId\nBob,bob2Yy", "another table in line 3"),
        Arguments.of("PK\3\4\0\0ann1Xx", "not a workbook that can be read"),
        Arguments.of("\u00D0\u00CF\21\u00E0ann1Xx", "an .xls file"),
        Arguments.of(
            "name,userId\nAnn,ann1Xx\nBob,bob2", "in the middle of an id, with 'bob2' in line 3"),
        Arguments.of("n;userId\n1;ann1Xx\n# yearly;#NAME?", "'#NAME?' in line 3"),
        Arguments.of("ann1Xx\nbob2Yy\nZoë Example", "'Zoë Example' in line 3"),
        Arguments.of("Zoë Example\nann1Xx\nbob2Yy", "'Zoë Example' in line 1"),
        Arguments.of("[\n\"ann1Xx\",\n\"bob2Yy\"\n]", "JSON"));
  }

  @ParameterizedTest
  @MethodSource("unsure")
  void whatCannotBeReadForSureIsRefusedWithTheCause(String text, String cause) throws IOException {
    reconcile(text.getBytes(UTF_8)).assertRefused("paying.csv", cause);

    assertThat(temp.resolve("removals.txt")).doesNotExist();
  }

  @Test
  void oneSlipOfPunctuationNeverMarksAPayingCustomerForRemovalUnnoticed() throws IOException {
    var random = new Random(1);
    int rounds = Boolean.getBoolean("long") ? 600 : 120;
    int read = 0;
    for (int round = 0; round < rounds; round++) {
      List<String> header =
          new ArrayList<>(List.of("name", "userId", "sum").subList(0, 2 + round % 2));
      Collections.shuffle(header, random);
      String separator = ",;\t".substring(round % 3, round % 3 + 1);
      String row =
          String.join(separator, header).replace("name", "Jo Doe").replace("sum", "4") + "\n";
      var text = new StringBuilder(String.join(separator, header) + "\n");
      text.append(row.replace("userId", "\1"))
          .append(row.replace("userId", "\2"))
          .append(row.replace("userId", "dan4"));
      text.insert(random.nextInt(text.length()), ",;\t\"\n '".charAt(random.nextInt(7)));
      String slipped = text.toString().replace("\1", "ann1Xx").replace("\2", "bob2Yy");

      Run run = reconcile(slipped.getBytes(UTF_8));

      if (run.exitCode() != 2) {
        read++;
        assertThat(run.ids("activeNotPaying")).as(slipped).isEqualTo(LEFT);
      }
    }
    assertThat(read).isBetween(rounds / 3, rounds * 11 / 12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "CEM3ZZ   | cem3Zz    | only in letter case",
        "cem 3Zz  | cem3Zz    | one slip of the keys",
        "1,23E+08 | 123456789 | turned into a number",
        "1.23E+08 | 123456789 | turned into a number",
        "123      | 00123     | turned into a number",
        "123.456.789 | 123456789 | turned into a number",
        "123456789.0 | 123456789 | turned into a number"
      })
  void garbledIdIsPointedOutAndItsAthleteIsSpared(String garbled, String meant, String cause)
      throws IOException {
    for (String shape :
        List.of(
            "ann1Xx\nbob2Yy\nID",
            "n;userId\n;ann1Xx\n;bob2Yy\n;ID",
            "userId,n\nann1Xx,\nbob2Yy,\nID,Cem")) {
      Run run = reconcile(shape.replace("ID", garbled).getBytes(UTF_8));

      assertThat(run.ids("payingNotActive")).containsExactly(garbled);
      assertThat(run.ids("perhapsPaying")).containsExactly(meant);
      assertThat(run.errors()).contains(garbled, meant, cause);
      assertThat(Files.readAllLines(temp.resolve("removals.txt")))
          .isEqualTo(run.ids("activeNotPaying"))
          .hasSize(2)
          .doesNotContain(meant);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#NAME?'        | spreadsheet's error
          '#N/A'          | spreadsheet's error
          '#NV'           | spreadsheet's error
          '#BEZUG!'       | spreadsheet's error
          '#Name?'        | spreadsheet's error
          '########'      | spreadsheet's error
          Err:509         | spreadsheet's error
          Zoë Example     | cannot be
          Schneider       | cannot be
          Total Fitness   | cannot be
          zoe@example.com | cannot be
          zoe.2001@a.com  | cannot be
          see ticket 12   | cannot be
          ???             | cannot be
          """)
  void cellThatCannotBeAnIdStopsTheCommandWhereverItStands(String text, String cause)
      throws IOException {
    for (String row :
        List.of("ID", "1001;ID;Marathon", "#a1001;ID;Total Fitness", "# 1001;ID;Marathon")) {
      for (int at = 0; at <= 2; at++) {
        List<String> cells = new ArrayList<>(List.of("ann1Xx", "bob2Yy"));
        cells.add(at, text);
        var file = new StringBuilder(row.equals("ID") ? "userId\n" : "customer;userId;plan\n");
        cells.forEach(cell -> file.append(row.replace("ID", cell)).append('\n'));

        reconcile(file.toString().getBytes(UTF_8))
            .assertRefused("'" + text + "' in line " + (at + 2), cause);
        assertThat(temp.resolve("removals.txt")).doesNotExist();
      }
    }
  }

  @Test
  void unknownIdOfTheUsualKindMayBeAClosedAccount() throws IOException {
    Run run = reconcile("ann1Xx\nzoe7Qq\nbob2Yy".getBytes(UTF_8));

    assertThat(run.ids("payingNotActive")).containsExactly("zoe7Qq");
    assertThat(run.ids("activeNotPaying")).isEqualTo(LEFT);
  }

  @ParameterizedTest
  @CsvSource({
    "status, active, wc-cancelled",
    "Abo, läuft, Gekündigt",
    "Subscription Status, live, over",
    "paid, 1, 0"
  })
  void exportOfAllSubscriptionsNeedsAChoiceOfThoseWhoPay(String column, String pays, String left)
      throws IOException {
    byte[] table =
        "userId;%s\nann1Xx;%3$s\nann1Xx;%s\nbob2Yy; %S. \ncem3Zz;%3$s\nZoë;%3$s\n;\nTotal;"
            .replace("%S", pays.toUpperCase(Locale.ROOT))
            .formatted(column, pays, left)
            .getBytes(UTF_8);

    reconcile(table).assertRefused(column, pays, left.toLowerCase(Locale.ROOT), "--where");
    Run chosen =
        reconcile(table, "--where", column.toUpperCase(Locale.ROOT) + "=" + pays + ",trialing");

    assertAnnAndBobPay(chosen);
    assertThat(chosen.errors()).contains("Left out", "(3)");
  }

  @Test
  void columnInWhichAllPayOrThatIsAboutSomethingElseNeedsNoChoice() throws IOException {
    String table = "userId,status,state,plan\nann1Xx,active,CA,Marathon\nbob2Yy,trialing,NY,Sprint";

    assertAnnAndBobPay(reconcile(table.getBytes(UTF_8)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          status=active,trailing | bob2Yy,Bob,trialing,4  | no row whose status is 'trailing'
          status=active,trial    | bob2Yy,Bob,trialing,4  | leaves out: 'trialing' (1)
          status=paid            | bob2Yy,Bob,active,4    | no row whose status is 'paid'
          status=active          | bob2Yy,Bob,,4          | no value for status in line 3
          status=active          | bob2Yy,Bob,#N/A,4      | no value for status in line 3
          status=active          | bob2Yy,Doe, B,active,4 | out of place in line 3
          status=active          | bob2Yy,Bob active,4    | out of place in line 3
          status=active          | bob2Yy,Bob,acitve,4    | 'acitve' in line 3, which is close
          status=active          | bob2Yy,Bob,activ,4     | 'activ' in line 3, which is close
          status=active          | bob2Yy,B,Active (1y),4 | in line 3, which is close
          state=active           | bob2Yy,Bob,active,4    | userId, name, status, sum
          active                 | bob2Yy,Bob,active,4    | --where takes a column
          """)
  void choiceThatMayLeaveOutAPayerByMistakeIsRefused(String where, String row, String cause)
      throws IOException {
    String table = "userId,name,status,sum\nann1Xx,Ann,active,4\n" + row;

    reconcile(table.getBytes(UTF_8), "--where", where).assertRefused(cause);
  }

  @Test
  void emptyCellsCanBeChosen() throws IOException {
    String table = "userId,cancelled_at\nann1Xx,\nbob2Yy,\ncem3Zz,2025-03-01";

    assertAnnAndBobPay(reconcile(table.getBytes(UTF_8), "--where", "cancelled_at="));
  }

  @Test
  void rowsWithoutAnIdAreCounted() throws IOException {
    Run run = reconcile("name,userId\n\nAnn,ann1Xx\nCem,\nBob,bob2Yy\nDan,n/a".getBytes(UTF_8));

    assertThat(run.errors())
        .contains("Read 2 ids", "Skipped 2 rows without an id, starting with line 4");
  }

  private void assertAnnAndBobPay(Run run) {
    assertThat(run.ids("activeNotPaying")).isEqualTo(LEFT);
    assertThat(run.ids("payingNotActive")).isEmpty();
    assertThat(temp.resolve("removals.txt")).hasContent(String.join("\n", LEFT));
  }

  private Run reconcile(byte[] file, String... flags) throws IOException {
    Path list = Run.activeList(temp, "ann1Xx", "bob2Yy", "cem3Zz", "123456789", "00123");
    Path paying = Files.write(temp.resolve("paying.csv"), file);
    return Run.of(
        Stream.concat(
                Stream.of(
                    "reconcile",
                    "--events",
                    list,
                    "--paying",
                    paying,
                    "--format=json",
                    "--removals",
                    temp.resolve("removals.txt")),
                Stream.of(flags))
            .toArray());
  }
}
