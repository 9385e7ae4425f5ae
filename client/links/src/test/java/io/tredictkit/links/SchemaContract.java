package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.links.Completion.Accepted;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Dialect;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.UserState;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.ClassLoaderResourceAccessor;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the tables are made and migrated on each database. */
abstract class SchemaContract {
  private static final Path FORMAT_ONE = Path.of("src/test/resources/format-1.sql");
  private static final Path FORMAT_ONE_STATES = Path.of("src/test/resources/format-1-states.sql");
  private static final Instant THEN = Instant.parse("2025-01-01T00:00:00Z");

  @AutoClose Shop shop;
  @AutoClose private final HikariDataSource empty = new HikariDataSource();

  /** Returns the JDBC URL of an empty one. */
  abstract String newDatabase() throws Exception;

  @BeforeEach
  void openTheShop() throws Exception {
    shop = new Shop(newDatabase());
  }

  @Test
  void missingTableIsNamedAndServersThatStartAtOnceCreateIt() throws Exception {
    empty.setJdbcUrl(newDatabase());
    assertThatThrownBy(server()::build)
        .isInstanceOf(LinkStoreException.class)
        .hasMessageContainingAll(
            "tredict_link is missing",
            "V1__tredict_links.sql",
            "V2__tredict_links.sql",
            "createSchema(true)");

    List<TredictLinks> servers = Shop.atOnce(4, i -> server().createSchema(true).build());

    assertThat(servers).allSatisfy(server -> assertThat(server.health().unsettled()).isZero());
  }

  /** The first to be ready works while the others are still starting. */
  @Test
  void serversThatStartAtOnceKeepWhatEachWrites() throws Exception {
    empty.setJdbcUrl(newDatabase());

    List<TredictLinks> servers =
        Shop.atOnce(
            4,
            number -> {
              TredictLinks links = server().createSchema(true).build();
              for (int i = 0; i < 50; i++) {
                links.adopt("customer-" + number + "-" + i, "athlete-" + number + "-" + i);
              }
              return links;
            });

    assertThat(servers).allSatisfy(server -> assertThat(server.all()).hasSize(200));
  }

  @Test
  void newerFormatIsRefused() throws Exception {
    shop.execute("update tredict_worker set format = 4");

    assertThatThrownBy(shop.builder(shop.client).createSchema(true)::build)
        .hasMessageContaining("format 4");
  }

  @Test
  void releasedSchemaFileIsUnchanged() throws Exception {
    // Flyway and Liquibase refuse a file that has changed since they applied it.
    String file = schema(1);

    assertThat(Files.readAllLines(FORMAT_ONE))
        .contains("-- " + dialect() + " " + Ids.hash(file.replace("\r", "")));
  }

  @Test
  void rowsOfFormatOneOpenWholeOnServersThatStartAtOnce() throws Exception {
    makeFormatOne(FORMAT_ONE);
    shop.tredict.addUser(user -> user.userId("a1").state(UserState.ACTIVE));
    shop.tredict.addUser(user -> user.userId("b1").state(UserState.ACTIVE));
    shop.tredict.addUser(user -> user.userId("c1").state(UserState.LINKED));
    assertThatThrownBy(server()::build)
        .hasMessageContainingAll("format 1", dialect().schemaFile(2))
        .hasMessageNotContaining("V1__");

    TredictLinks links = Shop.atOnce(6, i -> server().createSchema(true).build()).get(0);

    Problem problem = new Problem(Problem.Kind.UNAVAILABLE, "no answer");
    assertThat(links.find("ann"))
        .contains(new Link("ann", "a1", ACTIVATING, THEN, problem, null, null));
    assertThat(links.find("bob"))
        .contains(new Link("bob", "b1", ACTIVE, THEN, null, THEN.plusSeconds(60), null));
    assertThat(links.complete("ann", URI.create("?authorizationCode=spent&userId=x")))
        .isEqualTo(new Accepted("a1"));
    assertThat(links.complete("cy", URI.create("?authorizationCode=open&userId=c1")))
        .isEqualTo(new Accepted("c1"));
    links.sync();

    assertThat(shop.calls()).containsExactly("event-list", "activate-user/c1", "remove-user/b1");
    assertThat(shop.events).startsWith(new LinkEvent.Changed("bob", "b1", ACTIVE, THEN, null));
  }

  /** Each id says how its link stood, how its athlete stands at Tredict, and how both must end. */
  @Test
  void workInEveryStateOfFormatOneIsFinishedAfterAMigrationThatWasKilled() throws Exception {
    makeFormatOne(FORMAT_ONE_STATES);
    run(statements(2).subList(0, 2));
    TredictLinks links = server().createSchema(true).build();
    List<String> ids = links.all().map(Link::userId).toList();
    assertThat(ids).hasSize(19);
    for (String id : ids) {
      UserState state = UserState.valueOf(id.split("-", -1)[2]);
      shop.tredict.addUser(user -> user.userId(id).state(state).since(THEN.minusSeconds(60)));
    }
    shop.tredict.assume(Assumption.REPEAT_ACTIVATION_BILLS, false);

    links.sync();

    for (String id : ids) {
      LinkStatus end = LinkStatus.valueOf(id.split("-", -1)[3]);
      assertThat(links.find(id).orElseThrow().status()).as(id).isEqualTo(end);
      assertThat(shop.tredict.user(id).state() == UserState.ACTIVE).as(id).isEqualTo(end == ACTIVE);
    }
    assertThat(shop.calls()).noneMatch(call -> call.matches("activate-user/\\w+-\\w+-ACTIVE-.*"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void earlierFormatGetsItsOpenProblemsNextBillsAndSubscriptions(int format) throws Exception {
    makeFormatOne(FORMAT_ONE);
    run(
        List.of(
            "update tredict_link set status = 'NEEDS_HANDSHAKE', known = 'INACTIVE', next_step = null, problem_kind = 'DISCONNECTED' where user_id = 'a1'",
            "update tredict_customer set cancel_at = null"));
    if (format == 2) {
      run(statements(2));
      run(List.of("insert into tredict_problem values ('UNCLAIMED', 's1')"));
    }
    shop.tredict.addUser(user -> user.userId("b1").state(UserState.ACTIVE));

    TredictLinks links = Shop.atOnce(3, i -> server().createSchema(true).build()).get(0);

    assertThat(links.problems())
        .extracting(OpenProblem::userId)
        .containsExactlyInAnyOrderElementsOf(List.of("a1", "s1").subList(0, format));
    links.sync();
    assertThat(links.find("bob").orElseThrow().nextBillAt()).isAfter(shop.now());
    links.entitleUntil("bob", shop.now(), shop.now());
    links.sync();
    assertThat(shop.tredict.user("b1").state()).isEqualTo(UserState.REMOVED);
    assertThat(links.history("bob")).isNotEmpty();
  }

  @Test
  void requestThatAServerOfTheEarlierReleaseAnnouncesIsLeftToSettle() throws Exception {
    shop.tredict.on(ACTIVATE_USER).once().respond(401);
    shop.connect("ann", "a1");
    shop.links.sync();
    long settlesAt = shop.tredict.clock().instant().plus(Shop.SETTLING).toEpochMilli();
    shop.execute(
        "update tredict_link set version = version + 1, known = 'ACTIVATION_SENT', settles_at = "
            + settlesAt);
    shop.calls();

    shop.workFor(Duration.ofMinutes(2));

    assertThat(shop.calls()).containsOnly("event-list");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Flyway", "Liquibase"})
  @OnlyInALongRun
  void migrationToolAppliesTheFiles(String tool) throws Exception {
    empty.setJdbcUrl(newDatabase());
    if (tool.equals("Flyway")) {
      String file = dialect().schemaFile(1);
      Flyway.configure()
          .dataSource(empty)
          .locations(file.substring(0, file.lastIndexOf('/')))
          .load()
          .migrate();
    } else {
      System.setProperty("liquibase.analytics.enabled", "false");
      for (int format = 1; format <= 3; format++) {
        try (var liquibase =
            new Liquibase(
                dialect().schemaFile(format),
                new ClassLoaderResourceAccessor(),
                new JdbcConnection(empty.getConnection()))) {
          liquibase.update();
        }
      }
    }

    TredictLinks migrated = server().build();
    migrated.adopt("ann", "a1");

    assertThat(migrated.all()).hasSize(1);
  }

  private TredictLinks.Builder server() {
    return TredictLinks.builder(shop.client, empty)
        .clock(shop.tredict.clock())
        .listener(shop.events::add);
  }

  private Dialect dialect() {
    return new Database(shop.pool, null).dialect();
  }

  private String schema(int format) throws Exception {
    return Files.readString(Path.of("src/main/resources", dialect().schemaFile(format)));
  }

  private List<String> statements(int format) throws Exception {
    return List.of(schema(format).replaceAll("(?m)^--.*", "").split(";", -1));
  }

  private void makeFormatOne(Path rows) throws Exception {
    empty.setJdbcUrl(newDatabase());
    run(statements(1));
    run(Files.readAllLines(rows));
  }

  private void run(List<String> statements) throws SQLException {
    try (Connection connection = empty.getConnection();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        if (!sql.isBlank() && !sql.startsWith("--")) {
          statement.execute(sql);
        }
      }
    }
  }
}
