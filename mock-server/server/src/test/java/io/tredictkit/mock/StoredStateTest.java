package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class StoredStateTest {
  private static final String ACME =
      """
      {'clientId':'acme','clientSecret':'s','seed':7,'rateLimit':{'enabled':false},
       'clock':{'now':'2024-01-31','frozen':true},
       'users':[{'userId':'u0','state':'active','since':'2023-05-31'},{'state':'removed'}]}""";

  /** Each write ends on the partner's row, so these strike when all else has been written. */
  private static final String BREAK =
      """
      CREATE TRIGGER no_update BEFORE UPDATE OF clock_now ON partner
        BEGIN SELECT RAISE(FAIL, 'no'); END;
      CREATE TRIGGER no_delete AFTER DELETE ON partner BEGIN SELECT RAISE(FAIL, 'no'); END""";

  private static final String MEND = "DROP TRIGGER no_update; DROP TRIGGER no_delete";

  @TempDir private Path temp;

  private Path directory;
  private StoredMock stored;

  @BeforeEach
  void start() throws IOException {
    directory = temp.resolve("a b?c=%20#d").resolve("data");
    stored = new StoredMock(directory);
  }

  @AfterEach
  void stop() throws IOException {
    stored.close();
  }

  @Test
  void restartsAndFailedWritesMakeNoDifferenceToATwinInMemory() throws Exception {
    Random random = new Random(20240131);
    Set<String> failedOnce = new TreeSet<>();
    try (var memory = new RunningMock()) {
      TestPartner twin = memory.partnerExactly(ACME);
      stored.mock.partnerExactly(ACME);
      List<String> codes = new ArrayList<>(List.of("none"));

      for (int i = 0; i < 700; i++) {
        var step = randomStep(random, codes);
        String before = everything(twin);
        Reply expected = step.getValue().apply(twin);
        if (random.nextBoolean() && expected.status() < 400) {
          StoredMock.sql(directory, BREAK);
          assertThat(step.getValue().apply(acme()).expect(500).reason())
              .contains("nothing was changed", "data directory");
          assertThat(everything(acme())).as(step.getKey()).isEqualTo(before);
          StoredMock.sql(directory, MEND);
          failedOnce.add(step.getKey());
        }
        assertThat(step.getValue().apply(acme()).status()).isEqualTo(expected.status());
        if (step.getKey().equals("handshake") && expected.status() == 200) {
          codes.add(expected.field("registerCode"));
        }
        if (random.nextInt(20) == 0 && (Boolean.getBoolean("long") || i % 4 == 0)) {
          stored.restart();
        }
        assertThat(everything(acme())).as("step %d", i).isEqualTo(everything(twin));
      }
    }
    assertThat(String.join(" ", failedOnce))
        .isEqualTo(
            "activate add advance close complete create delete handshake patch register remove"
                + " reset");
  }

  @Test
  void failedWriteShowsOnTheFormAndIsHiddenByNoFault() throws Exception {
    TestPartner acme = stored.mock.partnerExactly(ACME);
    var browser = new Browser(stored.mock, acme.newCode());
    acme.fault("{'status':200,'when':'after'}");
    StoredMock.sql(directory, BREAK);

    assertThat(browser.register().expect(500).page().text()).contains("Nothing was saved");
    acme.remove("u0").expect(500);
    acme.control("POST", "/reset", "").problem(500);

    StoredMock.sql(directory, MEND);
    browser.register().expect(303);
    assertThat(acme.journal().at("/1/reason").asString()).contains("data directory");
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows deletes no open file")
  void nothingIsAcknowledgedOnceTheDatabaseIsDeleted() throws IOException {
    TestPartner acme = stored.mock.partnerExactly(ACME);

    Files.delete(directory.resolve("tredict-mock.db"));

    assertThat(acme.remove("u0").expect(500).reason()).contains("deleted");
  }

  @Test
  void runningClockKeepsItsOffsetAndNeverFallsBehindTheLastWrite() throws IOException {
    stored.mock.partnerExactly(
        "{'clientId':'acme','clientSecret':'s','clock':{'now':'2024-01-31'}}");
    acme().advance("1h");

    stored.realTime = stored.realTime.plus(Duration.ofDays(2));
    stored.restart();
    assertThat(acme().read("/clock").get("now").asString()).isEqualTo("2024-02-02T01:00:00.000Z");

    acme().handshake();
    stored.realTime = stored.realTime.minus(Duration.ofDays(1));
    stored.restart();
    assertThat(acme().read("/clock").get("now").asString()).isEqualTo("2024-02-02T01:00:00.000Z");
  }

  @Test
  void seededPartnerForgesNoCodeTwice() throws IOException {
    String code = stored.mock.partnerExactly(ACME).newCode();
    String forged = "{'outcome':'forged','userId':'u0'}";
    String first = acme().complete(code, forged).field("redirectUrl").split("\\?", -1)[1];

    stored.restart();

    assertThat(acme().complete(code, forged).field("redirectUrl")).doesNotContain(first);
  }

  @Test
  void passwordsAndOddTextSurviveAndFaultsJournalAndLoginsDoNot() throws IOException {
    String odd = "Robert'); DROP TABLE athlete;-- \0 🏃";
    TestPartner acme = stored.mock.partnerExactly(ACME);
    var before = new Browser(stored.mock, acme.newCode());
    before.register("firstName", odd).expect(303);
    acme.fault("{'status':503}");

    stored.restart();

    assertThat(acme().journal()).isEmpty();
    assertThat(acme().read("/findings").get("findings")).isEmpty();
    assertThat(acme().read("/users").at("/users/2/firstName").asString()).isEqualTo(odd);
    var after = new Browser(stored.mock, acme().newCode());
    after.cookie = before.cookie;
    after.press("accept").expect(422);
    after.login("zoe@example.com", "another password").expect(422);
    after.login("zoe@example.com", Browser.PASSWORD).expect(303);
    assertThat(Files.readString(directory.resolve("tredict-mock.db"), ISO_8859_1))
        .contains("zoe@example.com")
        .doesNotContain(Browser.PASSWORD);
  }

  @Test
  void configsSettingsApplyAtEveryStartAndItsUsersAndClockOnlyAtTheFirst() throws IOException {
    restartWith(
        "{clientId: acme, name: First, landingUrl: 'http://a/', rateLimit: {requests: 5},"
            + " clock: {now: 2024-01-31, frozen: true}, users: [{userId: first}]}");
    String generated = acme().read("").get("clientSecret").asString();
    String patch =
        "{'name':'Patched','rateLimit':{'per':'1h'},'assumptions':{'codesReusable':true,'freeMonths':2}}";
    acme().control("PATCH", "", patch).expect(200);

    restartWith(
        "{clientId: acme, name: Second, seed: 3, clock: {now: 2025-01-01}, users: [{userId: b}]}");

    JsonNode partner = acme().read("");
    assertThat(partner.get("name").asString()).as("named, so it wins").isEqualTo("Second");
    assertThat(partner.has("landingUrl")).as("taken out of the file").isFalse();
    assertThat(partner.get("rateLimit"))
        .isEqualTo(Reply.json("{'enabled':true,'requests':600,'per':'PT1H'}"));
    assertThat(partner.at("/assumptions/codesReusable").asBoolean()).as("patched").isTrue();
    assertThat(partner.at("/assumptions/freeMonths").asInt()).as("patched").isEqualTo(2);
    assertThat(partner.get("clientSecret").asString()).isEqualTo(generated);
    assertThat(partner.get("seed").asInt()).isEqualTo(3);
    assertThat(partner.at("/clock/now").asString()).startsWith("2024-01-31");
    assertThat(acme().read("/users").findValuesAsString("userId")).containsExactly("first");

    stored.restart();
    assertThat(acme().read("")).as("no longer declared, and still there").isEqualTo(partner);
    acme().control("POST", "/reset", "").expect(204);
    assertThat(acme().read("").get("name").asString()).isEqualTo("Second");
    assertThat(acme().read("").at("/rateLimit/per").asString()).isEqualTo("PT1M");
  }

  @Test
  void defaultPartnerFollowsItsFlags() throws IOException {
    stored.restartWith("--client-secret", "one");
    stored.partner("demo", "one").link("demoUser1");

    stored.restartWith("--landing-url", "http://a/");

    TestPartner demo = stored.partner("demo", "demo-secret");
    demo.activate("demoUser1").expect(200);
    assertThat(demo.read("").get("landingUrl").asString()).isEqualTo("http://a/");
  }

  private void restartWith(String partner) throws IOException {
    Path config = Files.writeString(temp.resolve("config.yaml"), "partners: [" + partner + "]");
    stored.restartWith("--config", config.toString());
  }

  private TestPartner acme() {
    return stored.partner("acme", "s");
  }

  private static String everything(TestPartner partner) {
    return Stream.of("", "/users", "/handshakes")
            .map(path -> partner.control("GET", path, "").text())
            .collect(Collectors.joining("\n"))
        + partner.eventList().text();
  }

  private static Map.Entry<String, Function<TestPartner, Reply>> randomStep(
      Random random, List<String> codes) {
    String user = "u" + random.nextInt(4);
    String code = codes.get(codes.size() - 1);
    String outcome = List.of("linked", "linked", "error", "forged").get(random.nextInt(4));
    String who = random.nextBoolean() ? "" : ",'userId':'" + user + "'";
    String state = List.of("registered", "linked", "active", "removed").get(random.nextInt(4));
    String advance = "{'advance':'" + (random.nextBoolean() ? "1ms" : "P1M") + "'}";
    String patch =
        "{'name':'n%d','landingUrl':'http://a/%<d','rateLimit':{'requests':%<d,'per':'%<ds'},"
                .formatted(1 + random.nextInt(99))
            + "'assumptions':{'repeatActivationBills':%b,'codesReusable':%b,"
                .formatted(random.nextBoolean(), random.nextBoolean())
            + "'retryAfterHeader':%b,'removedUserIsNotFound':%b}}"
                .formatted(random.nextBoolean(), random.nextBoolean());
    String email = random.nextInt(1_000) + "@example.com";
    return switch (random.nextInt(30)) {
      case 0, 1, 2, 3, 4, 5 -> Map.entry("handshake", p -> p.api("GET", "init-register-handshake"));
      case 6, 7, 8, 9, 10 ->
          Map.entry("complete", p -> p.complete(code, "{'outcome':'" + outcome + "'" + who + "}"));
      case 11, 12 ->
          Map.entry("register", p -> new Browser(p.mock(), code).register("email", email));
      case 13, 14, 15, 16 -> Map.entry("activate", p -> p.activate(user));
      case 17, 18 -> Map.entry("remove", p -> p.remove(user));
      case 19 ->
          Map.entry(
              "add", p -> p.control("POST", "/users", "{'state':'" + state + "'" + who + "}"));
      case 20 -> Map.entry("close", p -> p.control("DELETE", "/users/" + user, ""));
      case 21, 22 -> Map.entry("advance", p -> p.control("POST", "/clock", advance));
      case 23 -> Map.entry("patch", p -> p.control("PATCH", "", patch));
      case 24 -> Map.entry("reset", p -> p.control("POST", "/reset", ""));
      case 25 -> Map.entry("delete", p -> p.control("DELETE", "", ""));
      default -> Map.entry("create", p -> p.mock().control("POST", "/partners", ACME));
    };
  }
}
