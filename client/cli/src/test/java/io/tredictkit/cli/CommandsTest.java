package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String LIST =
      """
      {"late": {"activationDates": ["2025-01-30T23:30:00.000Z"], "assignments": [
         {"months": 1, "assignedAt": "2025-01-30T23:30:00.000Z"},
         {"months": 1, "assignedAt": "2025-02-28T23:30:00.000Z"},
         {"months": 1, "assignedAt": "2025-03-30T23:30:00.000Z"}]},
       "back": {"activationDates": ["2025-03-01T10:00:00.000Z", "2025-03-11T10:00:00.000Z"],
         "removalDates": ["2025-03-05T10:00:00.000Z"], "assignments": [
         {"months": 1, "assignedAt": "2025-03-01T10:00:00.000Z"},
         {"months": 3, "assignedAt": "2025-03-11T10:00:00.000Z"}]},
       "gone": {"activationDates": ["2024-12-01T10:00:00.000Z"],
         "removalDates": ["2024-12-05T10:00:00.000Z"], "assignments": [
         {"months": 1, "assignedAt": "2025-01-01T10:00:00.000Z"}]},
       "linked": {}}""";

  @TempDir private Path temp;
  private Path list;
  private Path ids;

  @BeforeEach
  void writeTheFiles() throws IOException {
    list = Files.writeString(temp.resolve("list.json"), LIST);
    ids = Files.writeString(temp.resolve("ids.txt"), "late\ngone\nnobody\n");
  }

  @Test
  void athletesHaveTheirStateAndMonths() {
    assertThat(run("athletes --format CSV").output())
        .isEqualTo(
            """
            userId,state,since,monthsBilled
            back,active,2025-03-11T10:00:00Z,4
            gone,removed,2024-12-05T10:00:00Z,1
            late,active,2025-01-30T23:30:00Z,3
            linked,linked,,0
            """);
    assertThat(run("athletes").output()).endsWith("4 athletes: 2 active, 1 removed, 1 linked.\n");
  }

  @Test
  void historyIsInTheOrderOfTime() {
    assertThat(run("athlete back --format csv").output())
        .isEqualTo(
            """
            time,event,months
            2025-03-01T10:00:00Z,activated,
            2025-03-01T10:00:00Z,billed,1
            2025-03-05T10:00:00Z,removed,
            2025-03-11T10:00:00Z,activated,
            2025-03-11T10:00:00Z,billed,3
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2025-02                        | 2025-02 in the zone UTC: 1 month for 1 athlete.
          2025-2 --zone europe/berlin    | 2025-02 in the zone Europe/Berlin: 0 months for 0 athletes.
          03/2025 --zone Europe/Berlin   | 2025-03 in the zone Europe/Berlin: 6 months for 2 athletes.
          3.2025 --price 4,5             | 2025-03 in the zone UTC: 5 months for 2 athletes, 22.50 EUR at 4.50 EUR a month.
          2025-03 --price 0.3333 --currency chf | 2025-03 in the zone UTC: 5 months for 2 athletes, 1.6665 CHF at 0.3333 CHF a month.
          """)
  void billFollowsTheZoneAndIsExact(String arguments, String total) {
    assertThat(run("bill " + arguments).output()).endsWith("Total for " + total + "\n");
  }

  @Test
  void billHasItsZoneAndTotalInEveryFormat() {
    assertThat(run("bill 2025-03 --price 4.5 --format json").json())
        .isEqualTo(
            JsonParser.parseString(
                """
                {month: '2025-03', zone: UTC, totalMonths: 5, price: 4.5, currency: EUR, totalAmount: 22.5, athletes: [
                  {userId: back, months: 4, amount: 18}, {userId: late, months: 1, amount: 4.5}]}"""));
    Run csv = run("bill 2025-03 --format csv");
    assertThat(csv.output()).isEqualTo("userId,months\nback,4\nlate,1\n");
    assertThat(csv.errors()).contains("zone UTC: 5 months").doesNotContain("not over");
    assertThat(run("bill 2099-01").errors()).contains("2099-01 is not over");
  }

  @Test
  void differencesGiveExitCodeOneAndSayWhy() {
    Run run = run("reconcile --paying IDS --format json");

    assertThat(run.exitCode()).isOne();
    assertThat(run.ids("activeNotPaying")).containsExactly("back");
    assertThat(run.ids("payingNotActive")).containsExactly("gone", "nobody");
    assertThat(run.ids("linkedOnly")).containsExactly("linked");
    assertThat(run.ids("suspectBills")).containsExactly("back");
    assertThat(run("reconcile --paying IDS --since 1.1.2025").output())
        .contains(
            "10 days after the bill before; a reconnection explains it",
            "27 days after a removal; no reconnection");
  }

  @Test
  void noDifferencesGiveExitCodeZeroAndEmptyLastMonthsRemovals() throws IOException {
    Run.activeList(temp, "late", "gone", "nobody");
    Path removals = Files.writeString(temp.resolve("out"), "late\n");

    Run run = run("reconcile --paying IDS --removals OUT");

    assertThat(run.exitCode()).isZero();
    assertThat(run.output()).startsWith("Nobody to remove.").contains("No differences");
    assertThat(removals).isEmptyFile();
  }

  @Test
  void removeTakesHalfOfTheActiveButMoreOnlyWithMost() throws IOException {
    assertThat(run("remove --from IDS --format csv").output())
        .contains("late,active,would remove,20", "gone,removed,", "nobody,unknown,would skip");

    Files.writeString(ids, "late\nback\n");
    run("remove --from IDS").assertRefused("2 of the 2 active athletes", "--most");
    assertThat(run("remove --from IDS --most").output()).contains("Nothing was changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "table"})
  void removeRefusesWhatReconcilePrints(String format) throws IOException {
    String printed = run("reconcile --paying IDS --format " + format).output();

    for (String saved : List.of(printed, "\uFEFF" + printed.replace(',', ';'))) {
      Files.writeString(ids, saved);
      run("remove --most --from IDS")
          .assertRefused(format.equals("csv") ? "--removals" : "ids.txt");
    }
  }

  @Test
  void oddIdsStayTextAndComeBackFromTheRemovals() throws IOException {
    List<String> odd =
        List.of("\t=1", "\u001B[2Jx\ny", "+1", "-a", "<img src=x>", "=1+1", "@a", "a\"b,c", "a;=2");
    Run.activeList(temp, Stream.concat(odd.stream(), Stream.of("late")).toArray(String[]::new));

    for (CSVRecord row :
        CSVParser.parse(run("athletes --format csv").output(), CSVFormat.RFC4180)) {
      assertThat(row.get(0)).doesNotContainPattern("(^|[;\t])[=+@-]");
    }
    assertThat(run("athletes").output()).contains("?[2Jx?y").doesNotContain("\u001B");
    run("reconcile --paying IDS --html OUT");
    assertThat(temp.resolve("out")).content(UTF_8).contains("&lt;img").doesNotContain("<img");
    run("reconcile --paying IDS --removals OUT");
    assertThat(run("remove --from OUT --most --format json").json().getAsJsonArray("athletes"))
        .extracting(row -> row.getAsJsonObject().get("userId").getAsString())
        .isEqualTo(odd);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bill 2025-03", "reconcile --paying IDS"})
  void bothReportsChartTheSameMonthsOfTheZone(String command) throws IOException {
    run(command + " --zone Europe/Berlin --html OUT");

    String page = Files.readString(temp.resolve("out"));
    assertThat(Pattern.compile("aria-label=\"(.*?)\"").matcher(page).results().map(m -> m.group(1)))
        .containsExactly(
            "2024-10: 0", "2024-11: 0", "2024-12: 0", "2025-01: 2", "2025-02: 0", "2025-03: 6");
    assertThat(page).contains("width=\"33.3%\"", "width=\"100.0%\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          invoice                                   | the commands are athletes, athlete, bill
          athlete LATE                              | known id late only in letter case
          bill                                      | MONTH
          bill 2025-13                              | a month such as 2025-02
          bill 2025-02 --zone Berlin                | a time zone such as Europe/Berlin
          bill 2025-02 --price 4,500                | write 4500 or 4.5000
          bill 2025-02 --price -1                   | a price such as 4.50
          bill 2025-02 --currency euro              | a currency's code such as EUR
          bill 2025-02 --format xml                 | table, csv or json
          bill 2025-02 --html LIST                  | would be overwritten
          bill 2025-02 --html OUT/a/b               | no such file or folder
          reconcile                                 | --paying
          reconcile --paying .                      | cannot read .
          reconcile --paying OUT                    | no such file
          reconcile --paying IDS --removals IDS     | would be overwritten
          reconcile --paying IDS --since 01/02/2025 | a date such as 2025-02-28
          remove --from IDS --yes                   | leave out --events
          export --format csv                       | always JSON
          export --max-list-size 0                  | from 1 to 1024
          export --client-secret=hunter2            | TREDICT_CLIENT_SECRET
          export -udemo:hunter2                     | TREDICT_CLIENT_SECRET
          export --token hunter2                    | --token is no flag
          export hunter2                            | belongs to no flag
          """)
  void mistakeIsNamedAndChangesNoFile(String arguments, String cause) {
    Run run = run(arguments);

    run.assertRefused(cause);
    assertThat(run.errors()).doesNotContain("hunter2");
    assertThat(list).hasContent(LIST);
    assertThat(ids).hasContent("late\ngone\nnobody");
  }

  @Test
  void filesPastTheirLimitsAreRefusedWithTheCure() throws IOException {
    Files.writeString(list, LIST + " ".repeat(1 << 20));
    run("athletes --max-list-size 1").assertRefused("larger than 1 MiB", "--max-list-size");
    assertThat(run("athletes --max-list-size 2").exitCode()).isZero();

    try (var file = new RandomAccessFile(ids.toFile(), "rw")) {
      file.setLength((64 << 20) + 1);
    }
    run("reconcile --paying IDS").assertRefused("larger than 64 MiB");
  }

  @Test
  void exportThatPowerShellSavedIsReadAndABrokenOneIsNot() throws IOException {
    Files.write(list, LIST.getBytes(Charset.forName("x-UTF-16LE-BOM")));
    assertThat(run("export").output()).isEqualTo(LIST);

    Files.writeString(list, LIST.substring(0, 200));
    run("export").assertRefused("list.json", "not an event list", "late");
  }

  private Run run(String arguments) {
    return Run.of(
        Stream.of(("--events LIST " + arguments).split(" "))
            .map(
                word ->
                    word.replace("LIST", list.toString())
                        .replace("IDS", ids.toString())
                        .replace("OUT", temp.resolve("out").toString()))
            .toArray());
  }
}
