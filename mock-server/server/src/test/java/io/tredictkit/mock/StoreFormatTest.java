package io.tredictkit.mock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.store.SqliteStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Each format-N.db was written by the first mock that had that format. Never make one anew. */
class StoreFormatTest {
  @TempDir private Path directory;

  private Path file;

  @BeforeEach
  void copyFormat1() throws IOException {
    file = directory.resolve("tredict-mock.db");
    copyFormat(1);
  }

  @ParameterizedTest
  @CsvSource({"1,false", "1,true", "2,false", "2,true"})
  void storeOfEveryFormatOpensWhole(int format, boolean again) throws IOException {
    copyFormat(format);
    try (var stored = new StoredMock(directory)) {
      if (again) {
        stored.restart();
      }
      TestPartner acme = stored.partner("acme", "patched ö");
      assertThat(acme.read(""))
          .isEqualTo(
              Reply.json(
                  """
                  {'clientId':'acme','clientSecret':'patched ö','name':'Acme',
                   'landingUrl':'http://localhost:3000/landing','seed':42,
                   'clock':{'now':'2024-03-31T10:00:00.000Z','frozen':true},
                   'rateLimit':{'enabled':true,'requests':50,'per':'PT10S'},
                   'assumptions':{'repeatActivationBills':true,'codesReusable':false,
                                  'retryAfterHeader':false,'removedUserIsNotFound':true,
                                  'linkBills':false,'closedAccountsVanish':false,'freeMonths':0,
                                  'eventListLag':'PT0S'}}"""));
      assertThat(acme.eventList().json())
          .isEqualTo(
              Reply.json(
                  """
                  {'first':{'activationDates':['2024-01-31T10:00:00.000Z','2024-01-31T10:00:00.001Z'],
                            'assignments':[{'months':1,'assignedAt':'2024-01-31T10:00:00.000Z'},
                                           {'months':1,'assignedAt':'2024-01-31T10:00:00.000Z'},
                                           {'months':1,'assignedAt':'2024-02-29T10:00:00.000Z'},
                                           {'months':1,'assignedAt':'2024-03-31T10:00:00.000Z'}]},
                   'gone':{'activationDates':['2023-12-01T00:00:00.000Z'],
                           'removalDates':['2024-01-31T10:00:00.000Z'],
                           'assignments':[{'months':1,'assignedAt':'2023-12-01T00:00:00.000Z'},
                                          {'months':1,'assignedAt':'2024-01-01T00:00:00.000Z'}]}}"""));
      assertThat(acme.read("/users").findValuesAsString("state"))
          .containsExactly("active", "deleted", "registered");
      JsonNode handshakes = acme.read("/handshakes");
      assertThat(handshakes.findValuesAsString("state")).containsExactly("used", "open");

      var browser = new Browser(stored.mock, handshakes.findValuesAsString("registerCode").get(1));
      browser.login("zoë@example.com", "long-enough").expect(303);
      assertThat(browser.open().page().text()).contains("Zoë Müller");
      assertThat(handshakes.toString()).doesNotContain(acme.newCode());

      acme.control("POST", "/reset", "").expect(204);
      assertThat(acme.read("/clock").get("now").asString()).isEqualTo(RunningMock.T0);
      assertThat(acme.read("/users").findValuesAsString("state"))
          .containsExactly("registered", "active");
      assertThat(acme.withSecret("original").newCode()).isEqualTo("aJ8dfLG2CjZc7WWFMKH72X");

      // Its clock was set a day ahead of the real time.
      assertThat(Instant.parse(stored.partner("demo", "").read("/clock").get("now").asString()))
          .isEqualTo(stored.realTime.plus(Duration.ofDays(1)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PRAGMA user_version = 4                  | has format 4, and this mock reads up to 3
          PRAGMA application_id = 0                | not this mock's database
          DROP TABLE handshake                     | is damaged
          DELETE FROM partner WHERE seed = 42      | fails SQLite's checks
          DELETE FROM settings WHERE original      | are missing
          UPDATE settings SET rate_requests = 0    | must be at least 1
          UPDATE athlete SET state = 'asleep'      | unknown state asleep
          UPDATE athlete SET password = x'00'      | a salt and a hash
          UPDATE event SET happened_at = 9e18      | years 2000 to 2099
          UPDATE partner SET clock_now = 9e18      | years 2000 to 2099
          """)
  void newerOrInconsistentStoreIsRefusedAndLeftAlone(String change, String cause) throws Exception {
    StoredMock.sql(directory, change);

    assertRefusedAndUntouched(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          UPDATE event SET kind = 'nap'                              | unknown kind nap
          UPDATE assumption SET value = '1'                          | true or false, not 1
          UPDATE assumption SET name = 'x' WHERE name LIKE 'codes%'  | x is not an assumption
          """)
  void inconsistentStoreOfFormat2IsRefusedAndLeftAlone(String change, String cause)
      throws Exception {
    copyFormat(2);
    StoredMock.sql(directory, change);

    assertRefusedAndUntouched(cause);
  }

  @Test
  void storeOfFormat3OpensWhole() throws IOException {
    copyFormat(3);

    try (var stored = new StoredMock(directory)) {
      TestPartner harsh = stored.partner("harsh", "s");
      assertThat(harsh.eventList().json().propertyNames()).containsExactly("billed", "given");
      harsh.advance("10s");

      assertThat(harsh.eventList().json())
          .isEqualTo(
              Reply.json(
                  """
                  {'billed':{'activationDates':['2024-03-02T00:00:00.000Z'],
                             'assignments':[{'months':1,'assignedAt':'2024-01-31T10:00:00.000Z'},
                                            {'months':1,'assignedAt':'2024-02-29T10:00:00.000Z'}]},
                   'given':{'activationDates':['2023-01-01T00:00:00.000Z','2023-12-01T00:00:00.000Z'],
                            'removalDates':['2023-02-01T00:00:00.000Z','2024-03-02T00:00:00.000Z'],
                            'assignments':[{'months':3,'assignedAt':'2023-12-01T00:00:00.000Z'},
                                           {'months':1,'assignedAt':'2024-03-01T00:00:00.000Z'}]},
                   'new':{}}"""));
      harsh.control("POST", "/reset", "").expect(204);
      assertThat(harsh.read("").at("/assumptions/linkBills").asBoolean()).isTrue();
    }
  }

  @Test
  void assumptionThatIsNewerThanTheStoreHasItsDefault() throws Exception {
    copyFormat(2);
    StoredMock.sql(directory, "DELETE FROM assumption WHERE name = 'retryAfterHeader'");

    try (var stored = new StoredMock(directory)) {
      JsonNode assumptions = stored.partner("acme", "").read("").get("assumptions");
      assertThat(assumptions.get("retryAfterHeader").asBoolean()).isTrue();
      assertThat(assumptions.get("repeatActivationBills").asBoolean()).isTrue();
    }
  }

  @Test
  void migratedStoreHasTheTablesOfANewOne(@TempDir Path other) throws Exception {
    SqliteStore.open(directory).store().close();
    SqliteStore.open(other).store().close();

    assertThat(schema(directory)).contains("CREATE TABLE assumption").isEqualTo(schema(other));
  }

  @Test
  void changeThatAKilledMockOfFormat1LeftInItsLogIsMigratedToo(@TempDir Path other)
      throws Exception {
    changeOnlyInTheLog(other, "UPDATE settings SET name = 'late', codes_reusable = 1");

    try (var stored = new StoredMock(directory)) {
      JsonNode acme = stored.partner("acme", "").read("");
      assertThat(acme.get("name").asString()).isEqualTo("late");
      assertThat(acme.at("/assumptions/codesReusable").asBoolean()).isTrue();
    }
  }

  @Test
  void migrationThatFailsDoesNotFoldTheLogIn(@TempDir Path other) throws Exception {
    changeOnlyInTheLog(other, "UPDATE athlete SET state = 'asleep'");

    assertRefusedAndUntouched("unknown state asleep");
  }

  @ParameterizedTest
  @CsvSource({"0,0,it is empty", "20000,20000,is damaged", "0,-1,is damaged", "8192,-1,is damaged"})
  void cutOrOverwrittenStoreIsRefusedAndLeftAlone(int intact, int length, String cause)
      throws Exception {
    byte[] bytes = Files.readAllBytes(file);
    Arrays.fill(bytes, intact, bytes.length, (byte) 'x');
    Files.write(file, length < 0 ? bytes : Arrays.copyOf(bytes, length));

    assertRefusedAndUntouched(cause);
  }

  @Test
  void logThatAKilledNewerMockLeftIsNotFoldedIn(@TempDir Path other) throws Exception {
    changeOnlyInTheLog(other, "PRAGMA user_version = 4");

    assertRefusedAndUntouched("has format 4");
  }

  @Test
  void logWithoutItsDatabaseIsNotAppliedToANewOne(@TempDir Path other) throws Exception {
    changeOnlyInTheLog(other, "UPDATE settings SET name = 'stale'");
    Files.delete(file);

    try (var stored = new StoredMock(directory)) {
      assertThat(stored.mock.get("/_mock/partners").text()).isEqualTo("{\"partners\":[]}");
      stored.mock.partner();
      stored.restart();
    }
  }

  /** Leaves the directory as a kill would: with a change that is only in the log. */
  private void changeOnlyInTheLog(Path other, String change) throws Exception {
    Files.copy(file, other.resolve("tredict-mock.db"));
    try (var connection = StoredMock.connect(other);
        var statement = connection.createStatement()) {
      statement.executeUpdate("PRAGMA journal_mode = WAL; " + change);
      Files.copy(other.resolve("tredict-mock.db-wal"), directory.resolve("tredict-mock.db-wal"));
    }
  }

  private void copyFormat(int format) throws IOException {
    try (InputStream fixture = getClass().getResourceAsStream("format-" + format + ".db")) {
      Files.copy(fixture, file, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static String schema(Path directory) throws SQLException {
    try (var connection = StoredMock.connect(directory);
        var statement = connection.createStatement();
        var row =
            statement.executeQuery("SELECT group_concat(sql ORDER BY name) FROM sqlite_schema")) {
      return row.getString(1).replaceAll("\\s+", " ");
    }
  }

  private void assertRefusedAndUntouched(String cause) throws IOException {
    Map<Path, String> before = data();

    assertThatThrownBy(() -> SqliteStore.open(directory))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);

    assertThat(data().equals(before)).as("the same files with the same bytes").isTrue();
  }

  private Map<Path, String> data() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    for (Path part : List.of(file, directory.resolve("tredict-mock.db-wal"))) {
      if (Files.exists(part)) {
        contents.put(part, Files.readString(part, ISO_8859_1));
      }
    }
    return contents;
  }
}
