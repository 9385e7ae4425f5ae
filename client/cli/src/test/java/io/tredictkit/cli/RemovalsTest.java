package io.tredictkit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way from {@code reconcile --removals} to {@code remove}. */
class RemovalsTest {
  private final OffsetDateTime now =
      OffsetDateTime.now(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);

  private final Map<String, UserEvents> users = new LinkedHashMap<>();
  @TempDir private Path temp;
  private Path paying;
  private Path leavers;

  @BeforeEach
  void fourPay() throws IOException {
    Stream.of("pay1Aa", "pay2Bb", "pay3Cc", "pay4Dd")
        .forEach(id -> activate(id, now.minusYears(1)));
    paying = Files.write(temp.resolve("paying.txt"), users.keySet());
    leavers = temp.resolve("leavers.txt");
  }

  @Test
  void leaversComeSoonestFirstWithWhatWaitingCosts() throws IOException {
    activate("aLater", now.minusDays(10));
    activate("bSooner", now.minusDays(26));
    Instant sooner = now.minusDays(26).plusMonths(1).toInstant();
    String waiting = "Waiting costs 4.50 EUR in the next 7 days, and 9.00 EUR each month.";

    Run table = reconcile("--price=4.50");

    assertThat(table.output())
        .startsWith("Remove 2 athletes.")
        .containsSubsequence(
            "bSooner", sooner.toString().substring(0, 10), "aLater", "Total", waiting);
    assertThat(leavers).hasContent("bSooner\naLater");
    assertThat(reconcile("--price=4.50", "--format=csv").output().lines().skip(1).findFirst().get())
        .startsWith("bSooner,activeNotPaying,")
        .endsWith(sooner + ",4.50");
    assertThat(reconcile("--format=json").json().getAsJsonArray("nextBills").get(0))
        .hasToString("{\"userId\":\"bSooner\",\"nextBill\":\"" + sooner + "\"}");
    Files.writeString(leavers, "aLater\nbSooner\n");
    assertThat(run("remove", "--from", leavers, "--price=4.50").output())
        .containsSubsequence("bSooner", "aLater", waiting);
  }

  @Test
  void filesOwnTimeDecidesWhoIsTooNewUnlessAFlagGivesAnother() throws IOException {
    activate("joined", now.minusDays(10));
    Instant export = now.minusDays(10).minusMinutes(20).toInstant();

    assertThat(reconcile("--format=json").ids("activeNotPaying")).containsExactly("joined");
    assertThat(reconcile("--format=json", "--exported-at=" + export).ids("tooNew"))
        .containsExactly("joined");
    Files.setLastModifiedTime(paying, FileTime.from(export));
    Run run = reconcile();

    assertThat(run.output())
        .startsWith("Nobody to remove")
        .containsSubsequence("too new", "joined");
    assertThat(run.errors()).contains("10 days old");
    assertThat(leavers).isEmptyFile();
    assertThat(run("remove", "--from", leavers))
        .returns(0, Run::exitCode)
        .returns("Nobody to remove.\n", Run::output);
  }

  @Test
  void removalsFromAnOldEventListSkipWhoeverCameBackAfterTheExport() throws IOException {
    activate("back", now.minusYears(1));
    reconcile("--exported-at=" + now.minusDays(20));
    assertThat(leavers).hasContent("back");
    activate("back", now.minusDays(10));

    assertThat(run("remove", "--from", leavers, "--format=csv").output())
        .contains("back,active,would skip");
  }

  @Test
  void garbledPayerIsNeitherInTheFileNorInItsTable() throws IOException {
    activate("left5Ee", now.minusYears(1));
    Files.writeString(paying, "pay1Aa\nPAY2BB\npay3Cc\npay4Dd\n");

    reconcile("--html", temp.resolve("report.html"));

    assertThat(leavers).hasContent("left5Ee");
    String[] sections = Files.readString(temp.resolve("report.html"), UTF_8).split("<h2>", -1);
    assertThat(sections[1]).startsWith("To remove").contains("left5Ee").doesNotContain("pay2Bb");
    assertThat(sections[2]).startsWith("To keep").contains("pay2Bb", "PAY2BB");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--since=soon",
        "--colum=id",
        "--column=id",
        "--max-list-size=0",
        "--html=no/such/folder.html",
        "stray"
      })
  void runThatFailsLeavesNoRemovals(String mistake) throws IOException {
    Files.writeString(leavers, "pay1Aa\n");

    run("reconcile", mistake, "--paying", paying, "--removals", leavers).assertRefused("tredict: ");

    assertThat(temp.toFile().list()).containsExactlyInAnyOrder("list.json", "paying.txt");
  }

  @Test
  void missingExportLeavesNoRemovalsAndSwappedFlagsLoseNoExport() throws IOException {
    Files.writeString(leavers, "pay1Aa\n");
    Files.delete(paying);
    reconcile().assertRefused("no such file");
    assertThat(leavers).doesNotExist();

    Files.writeString(paying, "name;userId\nAnn;pay1Aa\n");
    run("reconcile", "--paying", leavers, "--removals", paying).assertRefused("overwritten");
    assertThat(paying).content().contains("Ann");
  }

  @Test
  void removalsGoWhereALinkLeadsAlsoAfterAFailure() throws IOException {
    activate("left5Ee", now.minusYears(1));
    Path real = Files.writeString(temp.resolve("real.txt"), "pay1Aa\n");
    Files.createSymbolicLink(leavers, real.getFileName());

    reconcile("--column=id").assertRefused("tredict: ");
    assertThat(real).doesNotExist();
    reconcile();

    assertThat(real).hasContent("left5Ee");
    assertThat(leavers).isSymbolicLink();
  }

  @Test
  void removeRefusesAnExportOfAllSubscriptionsAndAnErrorValue() throws IOException {
    Files.writeString(leavers, "userId,status\npay1Aa,active\npay2Bb,cancelled\n");
    run("remove", "--from", leavers).assertRefused("--where 'status=cancelled'");
    assertThat(run("remove", "--from", leavers, "--where", "status=cancelled,expired").output())
        .contains("pay2Bb")
        .doesNotContain("pay1Aa");

    Files.writeString(leavers, "pay1Aa\n#NAME?\n");
    run("remove", "--from", leavers).assertRefused("'#NAME?' in line 2");
  }

  private void activate(String userId, OffsetDateTime at) {
    users.put(userId, new UserEvents(List.of(at.toInstant()), List.of(), List.of()));
  }

  private Run reconcile(Object... flags) throws IOException {
    return run(
        Stream.concat(
                Stream.of("reconcile", "--paying", paying, "--removals", leavers), Stream.of(flags))
            .toArray());
  }

  private Run run(Object... arguments) throws IOException {
    Path list = Files.writeString(temp.resolve("list.json"), new EventList(users).toJson());
    return Run.of(Stream.concat(Stream.of("--events", list), Stream.of(arguments)).toArray());
  }
}
