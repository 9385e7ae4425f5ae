package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.Finding;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.DatabaseServer;
import io.tredictkit.testing.OnlyInALongRun;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Node and PHP examples' links on each of their databases, in three processes at once. */
@OnlyInALongRun
class ExampleDatabasesIT {
  private static final int CUSTOMERS = 20;

  @AutoClose private static final TredictMock MOCK = SharedMock.connect();

  private final MockPartner tredict =
      MOCK.newPartner(
          partner ->
              partner
                  .seed(1)
                  .clockFrozen()
                  .noRateLimit()
                  .assume(Assumption.REPEAT_ACTIVATION_BILLS, true));
  private final List<ExampleLinks> processes = new ArrayList<>();
  @TempDir private Path temp;
  @AutoClose private DatabaseServer server;

  @AfterEach
  void stop() throws IOException {
    for (ExampleLinks process : processes) {
      process.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"node, sqlite", "php, sqlite", "php, mysql", "php, pgsql"})
  void guaranteesHold(String language, String driver) throws Exception {
    String database = newDatabase(language, driver);
    for (int i = 0; i < 3; i++) {
      processes.add(new ExampleLinks(language, database, tredict));
      assertThat(processes.get(i).state("nobody")).isEqualTo("none");
    }

    idsStayText(processes.get(0));
    ofRacingClaimsOneWins();
    randomLivesEndAsTheCustomersWish(new Random(Long.getLong("examples.seed", 1)));
  }

  @Test
  void phpStartsWhileAnotherProcessCreatesItsTableOnPostgres() throws Exception {
    ExampleSite.need("php");
    ExampleSite.needPhpWith("pdo_pgsql");
    server = DatabaseServer.postgresql();
    String url = server.newDatabase();
    try (Connection connection = DriverManager.getConnection(url);
        Statement other = connection.createStatement()) {
      connection.setAutoCommit(false);
      other.execute(
          "create table tredict_codes (customer text, code text, athlete text, created bigint)");
      processes.add(new ExampleLinks("php", forPdo("pgsql", url), tredict));
      await()
          .atMost(ofSeconds(60))
          .until(() -> other.executeQuery("select 1 from pg_locks where not granted").next());
      connection.commit();
    }

    assertThat(processes.get(0).connect("ann", "a1")).isEqualTo("accepted");
  }

  private void idsStayText(ExampleLinks links) throws IOException {
    List<String> customers = List.of("ann", "Ann", "ann ", "'; DROP TABLE x; -- \\ ? %s", "Zoë 🏃");
    List<String> athletes = List.of("abc", "ABC", "007", "7", "1e3");
    for (int i = 0; i < customers.size(); i++) {
      assertThat(links.connect(customers.get(i), athletes.get(i))).isEqualTo("accepted");
    }
    workInAllProcesses();
    for (int i = 0; i < customers.size(); i++) {
      assertThat(links.call("find", customers.get(i)).path("athlete").asText())
          .isEqualTo(athletes.get(i));
      assertThat(tredict.user(athletes.get(i)).monthsBilled()).isEqualTo(1);
    }
    assertThat(links.call("begin", "x".repeat(256)).path("thrown").asText()).contains("255");
  }

  /**
   * In even rounds three customers claim one athlete, and in odd ones one customer claims three.
   */
  private void ofRacingClaimsOneWins() throws IOException {
    for (int round = 0; round < 20; round++) {
      List<String[]> claims = new ArrayList<>();
      for (int i = 0; i < processes.size(); i++) {
        String customer = "racer" + round + (round % 2 == 0 ? "-" + i : "");
        String athlete = "prize" + round + (round % 2 == 0 ? "" : "-" + i);
        URI landing = tredict.link(processes.get(i).begin(customer), athlete);
        claims.add(new String[] {customer, landing.getRawQuery()});
      }
      List<String> outcomes = new ArrayList<>();
      for (int i = 0; i < processes.size(); i++) {
        processes.get(i).start("complete", claims.get(i));
      }
      for (ExampleLinks process : processes) {
        outcomes.add(process.result().asText());
      }
      String lost = round % 2 == 0 ? "taken" : "already_connected";
      assertThat(outcomes).containsExactlyInAnyOrder("accepted", lost, lost);
    }
    workInAllProcesses();
    assertThat(tredict.requests())
        .filteredOn(call -> call.operation().equals(Optional.of(ACTIVATE_USER)))
        .filteredOn(call -> call.path().contains("prize"))
        .hasSize(20);
  }

  private void randomLivesEndAsTheCustomersWish(Random random) throws IOException {
    // Together just below the settle time.
    tredict.eventListLag(ofSeconds(55));
    for (var operation : List.of(ACTIVATE_USER, REMOVE_USER)) {
      tredict.on(operation).probability(0.2).lateBy(ofSeconds(60)).respond(504);
      tredict.on(operation).probability(0.1).afterEffect().drop();
      tredict.on(operation).probability(0.1).respond(200, page -> page.body("<h1>Back soon"));
      tredict.on(operation).probability(0.05).respond(429);
    }
    tredict.on(REMOVE_USER).probability(0.05).respond(503);
    tredict.on(EVENT_LIST).probability(0.1).respond(503);

    boolean[] wants = new boolean[CUSTOMERS];
    for (int step = 0; step < 400; step++) {
      int number = random.nextInt(CUSTOMERS);
      ExampleLinks links = processes.get(random.nextInt(processes.size()));
      wants[number] = random.nextBoolean();
      if (wants[number]) {
        assertThat(links.connect("c" + number, "a" + number)).isEqualTo("accepted");
      } else {
        assertThat(links.call("cancel", "c" + number)).hasToString("null");
      }
      if (random.nextBoolean()) {
        workInAllProcesses();
      }
      tredict.clock().advance(ofSeconds(1 + random.nextInt(12)));
      // Only now and then, since the end alone would show just each customer's last wish.
      if (step % 50 == 49) {
        settleAndJudge(wants);
      }
    }
    assertThat(tredict.findings()).extracting(Finding::kind).doesNotContain("activated-twice");
  }

  private void settleAndJudge(boolean[] wants) throws IOException {
    for (int number = 0; number < CUSTOMERS; number++) {
      String customer = "c" + number;
      for (int pass = 0; processes.get(0).call("find", customer).hasNonNull("due"); pass++) {
        assertThat(pass).as("passes for " + customer).isLessThan(100);
        tredict.clock().advance(ofSeconds(45));
        workInAllProcesses();
      }
    }
    tredict.clock().advance(ofSeconds(61));
    for (int number = 0; number < CUSTOMERS; number++) {
      String state = processes.get(0).state("c" + number);
      // A removal that was on its way can undo a new link. The customer is then told so.
      assertThat(state)
          .matches(wants[number] ? "active|needs_handshake refused" : "none|removed|needs_.*");
      if (!state.equals("none")) {
        assertThat(tredict.user("a" + number).state() == UserState.ACTIVE)
            .as("whether a%s is billed, whose link is %s", number, state)
            .isEqualTo(state.equals("active"));
      }
    }
  }

  private void workInAllProcesses() throws IOException {
    for (ExampleLinks process : processes) {
      process.start("work");
    }
    for (ExampleLinks process : processes) {
      assertThat(process.result()).hasToString("null");
    }
  }

  private String newDatabase(String language, String driver) throws Exception {
    ExampleSite.need(language);
    if (driver.equals("sqlite")) {
      return (language.equals("php") ? "sqlite:" : "") + temp.resolve("links.db");
    }
    ExampleSite.needPhpWith("pdo_" + driver);
    server = driver.equals("mysql") ? DatabaseServer.mariadb() : DatabaseServer.postgresql();
    return forPdo(driver, server.newDatabase());
  }

  private static String forPdo(String driver, String jdbcUrl) {
    return jdbcUrl.replaceFirst(
        ".*//(.*):(\\d+)/(\\w+)\\?(user=\\w+).*", driver + ":host=$1;port=$2;dbname=$3;$4");
  }
}
