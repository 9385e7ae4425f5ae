package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.client.EventList;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * {@code client/tredict} as a process, against the mock. Its module tests all that needs no
 * service.
 */
class MonthEndIT {
  /** The data of the example in Tredict's documentation. */
  private static final String TREDICTS_EXAMPLE =
      """
      {"j6rJEmsr8": {"activationDates": ["2024-01-03T19:21:40.857Z"],
         "assignments": [{"months": 1, "assignedAt": "2024-01-03T19:21:41.857Z"}]},
       "RVQmMnmi7": {"activationDates": ["2024-01-03T19:21:45.393Z"],
         "removalDates": ["2024-01-06T20:21:45.480Z"],
         "assignments": [{"months": 1, "assignedAt": "2024-01-03T19:21:41.857Z"},
                         {"months": 1, "assignedAt": "2024-01-04T19:21:41.857Z"}]}}""";

  private static final String CELLS_OUT_OF_SIGHT =
      "return [...document.querySelectorAll('td')].filter(cell => cell.scrollWidth > cell.clientWidth"
          + " || cell.getBoundingClientRect().right > document.documentElement.clientWidth).length";

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();
  @TempDir private Path temp;
  private final MockPartner partner = MOCK.newPartner();

  @BeforeAll
  static void needAShell() {
    Kit.need("sh");
  }

  @Test
  void tredictsExampleBillsThreeMonthsAndItsSecondAthleteIsSuspect() throws Exception {
    partner.importEventList(TREDICTS_EXAMPLE);

    Ending bill = run("bill 2024-01 --price 4.50");
    Ending differences = run("reconcile --format csv --paying " + file("j6rJEmsr8"));

    assertThat(bill.output())
        .isEqualTo(
            """
            User id    Months     Amount
            RVQmMnmi7       2   9.00 EUR
            j6rJEmsr8       1   4.50 EUR
            Total           3  13.50 EUR

            Total for 2024-01 in the zone UTC: 3 months for 2 athletes, 13.50 EUR at 4.50 EUR a month.""");
    assertThat(bill.errors()).isEqualTo("Talking to Tredict at " + partner.baseUrl() + ".\n");
    assertThat(differences.exitCode()).isOne();
    assertThat(differences.output().lines().skip(1))
        .singleElement()
        .asString()
        .startsWith("RVQmMnmi7,suspectBills,")
        .endsWith("1 day after the bill before; no reconnection,");
  }

  @Test
  void exportKeepsTredictsOwnBytesAndComesAfterARetry() throws Exception {
    String sent = "{ \"a\": {\"note\": \"new field\", \"removalDates\": []} }";
    partner.on(EVENT_LIST).once().respond(503);
    partner.on(EVENT_LIST).once().respond(200, answer -> answer.body(sent));

    assertThat(run("export").output()).isEqualTo(sent);
  }

  @Test
  void exportToAFullDiskFails() throws Exception {
    Kit.require(Files.exists(Path.of("/dev/full")), "there is no /dev/full");

    assertFailed(
        Program.run(command("export").redirectOutput(new File("/dev/full"))), 2, "cannot write");
  }

  @Test
  void removeChangesNothingWithoutYesOrWithMostAthletes() throws Exception {
    List<String> athletes = add(4);

    assertThat(run("remove --from " + file(athletes.get(0))).output()).contains("would remove");
    assertFailed(
        run("remove --yes --from " + file(String.join("\n", athletes.subList(0, 3)))), 2, "--most");

    assertThat(partner.requests()).allMatch(call -> call.method().equals("GET"));
  }

  @Test
  void cronRemovesTheLeaversOfAnOrdinaryMonthAndNobodyWhoJoinedAfterTheExport() throws Exception {
    List<String> athletes = add(100);
    Path export = export(athletes.subList(8, 100));
    Files.setLastModifiedTime(export, FileTime.from(Instant.now().minus(Duration.ofMinutes(20))));
    String joined = partner.addUser(UserState.ACTIVE);

    Ending month = cron();
    Ending again = cron();

    assertThat(month.exitCode()).as(month.errors()).isZero();
    assertThat(month.output()).containsSubsequence("Remove 8 athletes", "too new", joined);
    assertThat(removed(athletes)).isEqualTo(athletes.subList(0, 8));
    assertThat(partner.user(joined).state()).isEqualTo(UserState.ACTIVE);
    assertThat(again.exitCode()).as(again.errors()).isZero();
    assertThat(again.output()).endsWith("Nobody to remove.");
  }

  @Test
  @OnlyInALongRun
  void cronRemovesNobodyAfterAnExportThatStoppedEarlyUntilTheNumberIsConfirmed() throws Exception {
    List<String> athletes = add(100);
    export(athletes.subList(0, 55));

    Ending month = cron();

    assertThat(month.exitCode()).isEqualTo(2);
    assertThat(month.output()).startsWith("Check the export");
    assertThat(month.errors()).contains("45 of the 100 active athletes", "--most 45");
    assertFailed(run("remove --from leavers.txt --yes --most 44"), 2, "--most 45");
    assertThat(removed(athletes)).isEmpty();
    assertThat(run("remove --from leavers.txt --yes --most 45").exitCode()).isZero();
    assertThat(removed(athletes)).isEqualTo(athletes.subList(55, 100));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#NAME?", "Zoë Example"})
  @OnlyInALongRun
  void cronStopsAtACellThatIsNoIdAndLeavesNoOldRemovals(String cell) throws Exception {
    partner.importEventList("{\"-Kx7Tq2mB\": {\"activationDates\": [\"2025-01-01T00:00:00Z\"]}}");
    List<String> athletes = add(3);
    export(Stream.concat(athletes.stream(), Stream.of(cell)).toList());
    Files.writeString(temp.resolve("leavers.txt"), athletes.get(0));

    assertFailed(cron(), 2, "'" + cell + "' in line 5");
    assertThat(temp.resolve("leavers.txt")).doesNotExist();
    assertThat(partner.requests()).allMatch(call -> call.method().equals("GET"));
  }

  @Test
  @OnlyInALongRun
  void lastMonthsRemovalsSpareThoseWhoHaveComeBackOrAreOnTheirWay() throws Exception {
    List<String> leavers = add(9).subList(0, 3);
    Path old = temp.resolve(file(String.join("\n", leavers)));
    Files.setLastModifiedTime(old, FileTime.from(Instant.now().minus(Duration.ofDays(5))));
    var kit = new ClientAndMock(partner);
    try (TredictClient client = kit.client().build()) {
      for (String athlete : leavers.subList(0, 2)) {
        client.removeUser(athlete);
        kit.link(athlete);
      }
      client.activateUser(leavers.get(0));
    }

    Ending end = run("remove --yes --format csv --from ids.txt");

    assertThat(end.exitCode()).as(end.errors()).isZero();
    assertThat(end.output()).contains(leavers.get(0) + ",skipped,");
    assertThat(leavers)
        .extracting(id -> partner.user(id).state())
        .containsExactly(UserState.ACTIVE, UserState.LINKED, UserState.REMOVED);
  }

  @ParameterizedTest
  @OnlyInALongRun
  @ValueSource(booleans = {true, false})
  void removeKilledUnderARateLimitAndRunAgainRemovesExactlyThoseInTheFile(boolean retryAfter)
      throws Exception {
    List<String> athletes = add(60);
    List<String> leaving = athletes.subList(15, 45);
    String remove =
        "remove --yes --most 30 --format csv --from "
            + file(String.join("\n", leaving) + "\nnobody");
    partner.assume(Assumption.RETRY_AFTER_HEADER, retryAfter);
    // A window that does not end holds the first run half way.
    partner.rateLimit(17, Duration.ofMinutes(30));
    try (var first = new Program(command(remove))) {
      await()
          .atMost(Duration.ofMinutes(1))
          .until(() -> refusals() > 0 && removed(athletes).size() == 15);
      first.kill();
    }
    long refusedBefore = refusals();
    if (retryAfter) {
      partner.rateLimit(17, Duration.ofSeconds(2));
    }

    Ending second;
    try (var again = new Program(command(remove))) {
      if (!retryAfter) {
        // Its first look at the list is refused more often than the client retries by itself.
        await().atMost(Duration.ofMinutes(1)).until(() -> refusals() > refusedBefore + 2);
        partner.rateLimit(600, Duration.ofSeconds(2));
      }
      second = again.awaitEnd();
    }

    assertThat(second.exitCode()).as(second.errors()).isZero();
    assertThat(removed(athletes)).isEqualTo(leaving);
    assertThat(partner.requests())
        .allMatch(call -> call.userId().map(leaving::contains).orElse(true));
    assertThat(second.output()).hasLineCount(32).contains("nobody,unknown");
    assertThat(second.errors())
        .contains(
            "100%",
            "15 removed, 15 already removed, 1 unknown", "30 active athletes, none of them");
  }

  @Test
  void removalThatFailsOrDoesNotShowGivesExitCodeThree() throws Exception {
    List<String> athletes = add(3);
    partner.on(REMOVE_USER).forUser(athletes.get(0)).respond(400);
    partner.on(REMOVE_USER).forUser(athletes.get(1)).respond(200);

    Ending end =
        run(
            "remove --yes --most --settle-time 1 --format csv --from "
                + file(String.join("\n", athletes)));

    assertThat(end.exitCode()).isEqualTo(3);
    assertThat(end.output())
        .contains(
            athletes.get(0) + ",failed,",
            athletes.get(1) + ",in doubt,",
            athletes.get(2) + ",removed,");
    assertThat(end.errors()).contains("2 of them in the file. Run this again");
  }

  @Test
  @OnlyInALongRun
  void removalsThatShowLateEndWellWithDefaultSettings() throws Exception {
    List<String> athletes = add(2);
    partner.clock().advance(Duration.ofDays(1));
    partner.eventListLag(Duration.ofSeconds(2));
    partner.on(REMOVE_USER).forUser(athletes.get(0)).lateBy(Duration.ofSeconds(1)).respond(504);

    Ending late = run("remove --yes --most --from " + file(athletes.get(0)));
    Ending lagging = run("remove --yes --most --from " + file(athletes.get(1)));

    assertThat(List.of(late, lagging))
        .allSatisfy(
            end -> {
              assertThat(end.exitCode()).as(end.errors()).isZero();
              assertThat(end.output()).contains("1 removed.", "none of them in the file");
            });
    assertThat(late.errors()).contains("in doubt", "120 seconds");
    assertThat(partner.requests())
        .filteredOn(call -> call.userId().isPresent() && !call.isLate())
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @OnlyInALongRun
  void closedAccountAmongTheLeaversEndsWell(boolean vanishes) throws Exception {
    partner.assume(Assumption.CLOSED_ACCOUNTS_VANISH, vanishes);
    List<String> leavers = add(3).subList(0, 2);
    partner.closeAccount(leavers.get(0));

    Ending end = run("remove --yes --format csv --from " + file(String.join("\n", leavers)));

    assertThat(end.exitCode()).as(end.errors()).isZero();
    assertThat(end.output())
        .contains(
            leavers.get(0) + (vanishes ? ",unknown," : ",already removed,"),
            leavers.get(1) + ",removed,");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 503})
  @OnlyInALongRun
  void removalThatFailsEndsWellIfTheAthleteVanishesMeanwhile(int status) throws Exception {
    partner.assume(Assumption.CLOSED_ACCOUNTS_VANISH, true);
    String closed = add(2).get(0);
    String before = run("export").output();
    partner.closeAccount(closed);
    // The command's first look, and that of its bulk call, come before the closing.
    partner.on(EVENT_LIST).times(2).respond(200, answer -> answer.body(before));
    partner.on(REMOVE_USER).once().respond(status);

    Ending end = run("remove --yes --format csv --from " + file(closed));

    assertThat(end.exitCode()).as(end.errors()).isZero();
    assertThat(end.output()).contains(closed + ",already removed,no longer in the event list");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @OnlyInALongRun
  void payerWithAClosedAccountIsADifferenceAndAnEarlierExportKeepsTheirBill(boolean vanishes)
      throws Exception {
    partner.assume(Assumption.CLOSED_ACCOUNTS_VANISH, vanishes);
    partner.clock().freeze();
    List<String> payers = add(2);
    String bill =
        "bill "
            + YearMonth.from(
                partner.clock().instant().minus(Duration.ofDays(10)).atZone(ZoneOffset.UTC));
    Files.writeString(temp.resolve("list.json"), run("export").output());
    partner.closeAccount(payers.get(0));

    Ending end =
        run(
            "reconcile --format csv --removals out.txt --paying "
                + file(String.join("\n", payers)));

    assertThat(end.exitCode()).isOne();
    assertThat(end.output().lines().skip(1))
        .singleElement()
        .asString()
        .startsWith(payers.get(0) + ",payingNotActive," + (vanishes ? "unknown" : "removed"));
    assertThat(temp.resolve("out.txt")).isEmptyFile();
    assertThat(run(bill).output()).contains(vanishes ? "1 month for 1" : "2 months for 2");
    assertThat(run(bill + " --events list.json").output()).contains("2 months for 2");
  }

  @Test
  @OnlyInALongRun
  void fileOfOnlyVanishedAthletesIsRefusedWithBothPossibleCauses() throws Exception {
    partner.assume(Assumption.CLOSED_ACCOUNTS_VANISH, true);
    String closed = add(1).get(0);
    partner.closeAccount(closed);

    assertFailed(run("remove --yes --from " + file(closed)), 2, "of this partner");
    assertFailed(run("reconcile --paying " + file(closed)), 2, "accounts are closed");
  }

  @Test
  @OnlyInALongRun
  void athleteInAFreeMonthIsNotOnTheBillAndIsRemovedLikeAnyOther() throws Exception {
    partner.freeMonths(3);
    List<String> athletes = add(2);

    Ending bill = run("bill --html bill.html " + YearMonth.now(ZoneOffset.UTC));
    Ending differences =
        run("reconcile --html r.html --removals out.txt --paying " + file(athletes.get(0)));
    Ending removal = run("remove --yes --from out.txt");

    assertThat(bill.output()).contains("0 months for 0 athletes");
    assertThat(differences.output()).contains("1 active and not paying", "0 suspect bills");
    assertThat(removal.exitCode()).as(removal.errors()).isZero();
    assertThat(removed(athletes)).containsExactly(athletes.get(1));
  }

  @Test
  @OnlyInALongRun
  void troubleAndWrongSettingsAreNamedWithoutTheSecret() throws Exception {
    var wrong = command("athletes");
    wrong.environment().put("TREDICT_CLIENT_SECRET", "wrong-" + partner.clientSecret());
    assertFailed(Program.run(wrong), 3, "Check TREDICT_CLIENT_ID and TREDICT_CLIENT_SECRET");

    wrong.environment().remove("TREDICT_CLIENT_ID");
    assertFailed(Program.run(wrong), 2, "Missing or empty in the environment: TREDICT_CLIENT_ID");

    assertFailed(
        run("reconcile --paying " + file("SECRET=" + partner.clientSecret())), 2, "SECRET=***");

    partner.on(EVENT_LIST).delayedBy(Duration.ofMinutes(1)).respondNormally();
    assertFailed(run("athletes --timeout 1"), 3, "--timeout allows more time");
  }

  @Test
  @OnlyInALongRun
  void listPastTheLimitIsRefusedWithTheFlagThatRaisesIt() throws Exception {
    partner.importEventList(
        IntStream.range(0, 20_000)
            .mapToObj(n -> "\"athlete" + n + "\":{\"removalDates\":[\"2025-01-01T00:00:00.000Z\"]}")
            .collect(joining(",", "{", "}")));

    assertFailed(
        run("export --max-list-size 1"),
        2,
        "larger than 1 MiB. Raise the limit with --max-list-size");
    assertThat(EventList.parse(run("export --max-list-size 2").output()).users()).hasSize(20_000);
  }

  @Test
  void javaExampleOfThePageFindsTheDifferences() throws Exception {
    partner.importEventList(Kit.ROOT.resolve("examples/month-end/list.json"));
    Path source =
        Files.writeString(
            temp.resolve("MonthEnd.java"),
            DocPage.blocks(Kit.ROOT.resolve("docs/month-end.md"), "java").get(0));

    Ending end =
        Program.run(
            asPartner(
                Kit.java("-cp", Kit.CLASS_PATH, source.toString(), "t8NcV3xLd", "Hq7ZpW2ma")));

    assertThat(end.output().lines())
        .as(end.errors())
        .containsExactly(
            "To remove: [k4TbW9sQe]", "Hq7ZpW2ma: TOO_SOON", "wR5eJ6yBu: AFTER_REMOVAL");
  }

  @Test
  @OnlyInALongRun
  void reportsFitAPhoneAndTheBarsAreInProportion() throws Exception {
    partner.importEventList(Kit.ROOT.resolve("examples/month-end/list.json"));
    run("bill 2025-03 --price 4.50 --html bill.html");
    run(
        "reconcile --price 4.50 --html report.html --paying "
            + file("t8NcV3xLd\nwR5eJ6yBu\nHQ7ZPW2MA\nb2FmS<gKp"));

    try (var browser = new Chromium()) {
      browser.open(temp.resolve("report.html").toUri().toString());

      browser.assertFits("month-end");
      assertThat(browser.text("main")).contains("b2FmS<gKp");
      assertThat(browser.text(".warning")).contains("only in letter case");
      assertThat(
              browser.run(
                  "const bars = [...document.querySelectorAll('rect')].map(bar => bar.getBBox().width);"
                      + " return bars.map(width => Math.round(5 * width / bars.at(-1))).join()"))
          .isEqualTo("0,0,0,1,3,5");
      browser.resize(390, 800);
      assertThat(browser.run(CELLS_OUT_OF_SIGHT)).isEqualTo(0L);

      browser.open(temp.resolve("bill.html").toUri().toString());
      browser.assertFits("bill");
      assertThat(browser.text(".headline")).contains("22.50 EUR");
      assertThat(browser.text(".total")).contains("5", "22.50 EUR");
      assertThat(browser.text("dl")).contains(partner.clientId());
      assertThat(browser.errors()).isEmpty();
    }
  }

  private Path export(List<String> payers) throws IOException {
    return Files.writeString(
        temp.resolve("paying.csv"),
        payers.stream()
            .map(id -> "1001;" + id + ";Marathon\n")
            .collect(joining("", "customer;userId;plan\n", "")));
  }

  /** The page's script, with as little in its environment as cron gives it. */
  private Ending cron() throws Exception {
    Files.writeString(
        temp.resolve("tredict.env"),
        "export TREDICT_BASE_URL=%s TREDICT_CLIENT_ID=%s TREDICT_CLIENT_SECRET=%s"
            .formatted(partner.baseUrl(), partner.clientId(), partner.clientSecret()));
    String script = DocPage.anywhere(DocPage.command("docs/month-end.md", "tredict.env"));
    var shell = new ProcessBuilder("sh", "-c", script).directory(temp.toFile());
    shell.environment().keySet().retainAll(List.of("HOME", "PATH", "JAVA_HOME"));
    return Program.run(shell);
  }

  private List<String> add(int athletes) {
    Instant since = partner.clock().instant().minus(Duration.ofDays(10));
    return Stream.generate(() -> partner.addUser(user -> user.state(UserState.ACTIVE).since(since)))
        .limit(athletes)
        .toList();
  }

  private List<String> removed(List<String> athletes) {
    return athletes.stream().filter(id -> partner.user(id).state() == UserState.REMOVED).toList();
  }

  private long refusals() {
    return partner.requests().stream().filter(call -> call.status().orElse(0) == 429).count();
  }

  private Path file(String text) throws IOException {
    return Files.writeString(temp.resolve("ids.txt"), text).getFileName();
  }

  private void assertFailed(Ending end, int exitCode, String cause) {
    assertThat(end.exitCode()).as(end.errors()).isEqualTo(exitCode);
    assertThat(end.output()).isEmpty();
    assertThat(end.errors()).contains(cause).doesNotContain(partner.clientSecret());
  }

  private Ending run(String arguments) throws Exception {
    return Program.run(command(arguments));
  }

  private ProcessBuilder command(String arguments) {
    var command = new ProcessBuilder(Kit.ROOT.resolve("client/tredict").toString());
    command.command().addAll(List.of(arguments.split(" ")));
    return asPartner(command);
  }

  private ProcessBuilder asPartner(ProcessBuilder command) {
    command.environment().putAll(ExampleSite.settings(partner));
    return command.directory(temp.toFile());
  }
}
