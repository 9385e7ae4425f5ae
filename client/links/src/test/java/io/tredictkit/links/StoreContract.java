package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.Callback;
import io.tredictkit.links.Completion.Accepted;
import io.tredictkit.links.Completion.Reason;
import io.tredictkit.links.Completion.Rejected;
import io.tredictkit.links.Completion.Taken;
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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import liquibase.Liquibase;
import liquibase.database.jvm.JdbcConnection;
import liquibase.resource.ClassLoaderResourceAccessor;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold on each database. */
abstract class StoreContract {
  @AutoClose Shop shop;
  private TredictLinks links;

  /** Returns the JDBC URL of an empty one. */
  abstract String newDatabase() throws Exception;

  @BeforeEach
  void openTheShop() throws Exception {
    shop = new Shop(newDatabase());
    links = shop.links;
  }

  @Test
  void idsAreKeptExactly() {
    List<String> names =
        List.of(
            "ann",
            "Ann",
            "ann ",
            "änn",
            "'; drop table tredict_link; --",
            "😀",
            "😁",
            "語".repeat(255));
    List<String> athletes = List.of("ab", "AB", "aB", "Ab", "a-b", "a_b", "A-B", "A_B");
    for (int i = 0; i < names.size(); i++) {
      assertThat(shop.connect(names.get(i), athletes.get(i)))
          .isEqualTo(new Accepted(athletes.get(i)));
    }
    shop.forge("eve", "é😀 ");
    links.cancel("Ann");

    links.sync();

    assertThat(names).map(name -> links.find(name).orElseThrow().userId()).isEqualTo(athletes);
    assertThat(links.all()).map(Link::customerId).containsExactlyInAnyOrderElementsOf(names);
    assertThat(links.all().filter(link -> link.status() != ACTIVE))
        .map(Link::userId)
        .containsExactly("AB");
    assertThat(links.find("eve").orElseThrow().userId()).isEqualTo("é😀 ");
  }

  @Test
  void runningWorkerGoesByTheDatabasesClockAlsoWithoutAutoCommit() throws Exception {
    try (var pool = new HikariDataSource()) {
      pool.setJdbcUrl(shop.pool.getJdbcUrl());
      pool.setAutoCommit(false);
      try (TredictLinks real = TredictLinks.builder(shop.client, pool).build()) {
        Instant before = Instant.now().minusSeconds(1);
        real.start();
        real.complete("ann", shop.tredict.link(real.begin("ann"), "a1"));
        await().until(() -> shop.status("ann") == ACTIVE);
        assertThat(real.find("ann").orElseThrow().since())
            .isBetween(before, Instant.now().plusSeconds(1));

        real.cancelAt("ann", Instant.now().plusMillis(200));

        await().until(() -> shop.status("ann") == REMOVED);
      }
    }
  }

  @Test
  void codeIsSpentOnceWhenCallbacksOverlap() {
    URI landing = shop.link("ann", "a0");

    List<Completion> outcomes =
        Shop.atOnce(8, i -> links.complete("ann", Shop.withId(landing, "a" + i)));

    assertThat(links.all())
        .singleElement()
        .satisfies(link -> assertThat(outcomes).containsOnly(new Accepted(link.userId())));
  }

  @Test
  void idGoesToOneOfManyCustomersWhoClaimItAtOnce() {
    List<URI> landings = IntStream.range(0, 8).mapToObj(i -> shop.link("c" + i, "a1")).toList();

    List<Completion> outcomes = Shop.atOnce(8, i -> links.complete("c" + i, landings.get(i)));

    assertThat(outcomes)
        .containsOnlyOnce(new Accepted("a1"))
        .containsOnly(new Accepted("a1"), new Taken(true));
  }

  @Test
  void newCustomersTabsThatOverlapConnectOneAthlete() {
    List<URI> forms = Shop.atOnce(8, i -> links.begin("ann"));

    List<Completion> outcomes =
        Shop.atOnce(8, i -> links.complete("ann", shop.tredict.link(forms.get(i), "a" + i)));

    assertThat(outcomes).filteredOn(Accepted.class::isInstance).hasSize(1);
    assertThat(links.all()).hasSize(1);
  }

  @Test
  void serversThatSyncAtOnceSendEachRequestOnce() {
    for (int i = 0; i < 20; i++) {
      shop.connect("c" + i, "a" + i);
    }
    List<TredictLinks> servers =
        Stream.generate(shop.builder(shop.client)::build).limit(4).toList();

    Shop.atOnce(
        4,
        i -> {
          servers.get(i).sync();
          return true;
        });
    links.sync();

    assertThat(shop.calls())
        .filteredOn(call -> call.startsWith("activate"))
        .hasSize(20)
        .doesNotHaveDuplicates();
    assertThat(links.all()).allMatch(link -> link.status() == ACTIVE);
  }

  @Test
  void rowThatWasReadBeforeAChangeCannotBeSaved() {
    shop.connect("ann", "a1");
    Database db = new Database(shop.pool, null);
    LinkRow stale = db.get(tx -> tx.links().read("a1"));
    links.cancel("ann");

    LinkRow saved = db.get(tx -> tx.links().saveUnlessBusy(stale, stale.withKnown(Known.ACTIVE)));

    assertThat(saved).isNull();
    assertThat(shop.status("ann")).isEqualTo(REMOVING);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cancellationCountsOnlyIfTheCallersTransactionCommitsAndBlocksNobody(boolean commits)
      throws Exception {
    shop.connect("ann", "a1");
    shop.connect("bob", "b1");
    try (Connection own = shop.pool.getConnection()) {
      own.setAutoCommit(false);
      links.cancel(own, "ann");
      links.sync();
      assertThat(links.all()).extracting(Link::status).containsExactly(ACTIVATING, ACTIVE);
      if (commits) {
        own.commit();
      } else {
        own.rollback();
      }
    }
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(commits ? REMOVED : ACTIVE);
    assertThat(shop.events.toString().contains("REMOVING")).isEqualTo(commits);
  }

  @Test
  void cancellationInAnOlderTransactionSeesALinkThatWasMadeSince() throws Exception {
    try (Connection own = shop.pool.getConnection();
        Statement statement = own.createStatement()) {
      own.setAutoCommit(false);
      // On MariaDB, this fixes what the transaction's plain reads see.
      statement.executeQuery("select * from tredict_link").close();
      shop.activate("ann", "a1");

      links.cancel(own, "ann");
      own.commit();
    }

    assertThat(shop.status("ann")).isEqualTo(REMOVING);
  }

  @Test
  void claimThatAnOlderTransactionCannotSeeIsNotTakenOver() throws Exception {
    String code = Callback.authorizationCodeIn(shop.link("eve", "e1")).orElseThrow();
    try (Connection own = shop.pool.getConnection();
        Statement statement = own.createStatement()) {
      own.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      own.setAutoCommit(false);
      statement.executeQuery("select * from tredict_link").close();
      shop.activate("ann", "a1");

      try {
        Completion outcome =
            new Database(shop.pool, null).on(own, tx -> Wishes.of(tx, "eve").complete(code, "a1"));
        assertThat(outcome).isEqualTo(new Taken(false));
        own.commit();
      } catch (LinkStoreException tryAgain) {
        assertThat(((SQLException) tryAgain.getCause()).getSQLState()).isEqualTo("40001");
      }
    }

    assertThat(links.all()).extracting(Link::customerId).containsExactly("ann");
  }

  @Test
  void connectionInAutoCommitModeIsCommittedAndLeftSo() throws Exception {
    shop.activate("ann", "a1");
    try (Connection own = shop.pool.getConnection()) {
      links.cancel(own, "ann");

      assertThat(own.getAutoCommit()).isTrue();
      assertThat(shop.status("ann")).isEqualTo(REMOVING);
    }
  }

  @Test
  void newCustomersInTheHostsOpenTransactionsDoNotWaitForEachOther() throws Exception {
    Database db = new Database(shop.pool, null);
    try (Connection first = shop.pool.getConnection();
        Connection second = shop.pool.getConnection()) {
      for (Connection own : List.of(first, second)) {
        own.setAutoCommit(false);
        String id = own.equals(first) ? "1" : "2";
        Completion outcome =
            db.on(
                own,
                tx -> {
                  Wishes.of(tx, "c" + id).begin("code" + id);
                  return Wishes.of(tx, "c" + id).complete("code" + id, "a" + id);
                });
        assertThat(outcome).isEqualTo(new Accepted("a" + id));
      }
    }
  }

  @Test
  void reviewDoesNotWaitForACallersOpenTransaction() throws Exception {
    links.begin("gone");
    shop.tredict.clock().advance(Duration.ofDays(8));
    try (Connection own = shop.pool.getConnection()) {
      own.setAutoCommit(false);
      new Database(shop.pool, null)
          .on(
              own,
              tx -> {
                Wishes.of(tx, "ann").begin("code");
                return true;
              });

      links.sync();

      assertThat(shop.dump()).isEmpty();
    }
  }

  @Test
  void codeIsStoredAsAHashAndOldHandshakesGo() throws Exception {
    URI landing = shop.link("ann", "a1");
    assertThat(shop.dump())
        .contains("ann")
        .doesNotContain(Callback.authorizationCodeIn(landing).orElseThrow());

    shop.syncAfter(Duration.ofDays(7).plusSeconds(1));

    assertThat(shop.dump()).isEmpty();
    assertThat(links.complete("ann", landing)).isEqualTo(new Rejected(Reason.WRONG_CODE));
  }

  @Test
  void forgottenCustomerIsErasedAndTheirAthleteCanComeBackAtOnceUnderALag() throws Exception {
    shop.tredict.eventListLag(Duration.ofMinutes(1));
    shop.activate("Ann Smith", "athlete-1");
    assertThatThrownBy(() -> links.forget("Ann Smith"))
        .hasMessageContaining("while their link is ACTIVE");
    links.cancel("Ann Smith");
    shop.syncAfter(Duration.ofMinutes(5));

    links.forget("Ann Smith");

    assertThat(shop.dump()).doesNotContain("Ann Smith", "athlete-1");
    shop.activate("bob", "athlete-1");
  }

  @Test
  void allReadsPastOnePage() {
    new Database(shop.pool, null)
        .change(
            tx -> {
              for (int i = 0; i < 1001; i++) {
                Wishes.of(tx, "c" + i).adopt((i % 2 == 0 ? "a" : "B") + i);
              }
            });

    assertThat(links.all().map(Link::customerId).toList()).hasSize(1001).doesNotHaveDuplicates();
  }

  @Test
  void missingTableIsNamedAndServersThatStartAtOnceCreateIt() throws Exception {
    try (var pool = new HikariDataSource()) {
      pool.setJdbcUrl(newDatabase());
      assertThatThrownBy(TredictLinks.builder(shop.client, pool)::build)
          .isInstanceOf(LinkStoreException.class)
          .hasMessageContainingAll(
              "tredict_link is missing", "V1__tredict_links.sql", "createSchema(true)");

      List<TredictLinks> servers =
          Shop.atOnce(4, i -> TredictLinks.builder(shop.client, pool).createSchema(true).build());

      assertThat(servers).allSatisfy(server -> assertThat(server.health().unsettled()).isZero());
    }
  }

  @Test
  void newerFormatIsRefused() throws Exception {
    shop.execute("update tredict_worker set format = 2");

    assertThatThrownBy(shop.builder(shop.client).createSchema(true)::build)
        .hasMessageContaining("format 2");
  }

  @Test
  void releasedSchemaFileIsUnchanged() throws Exception {
    Dialect dialect = new Database(shop.pool, null).dialect;
    // Flyway and Liquibase refuse a file that has changed since they applied it.
    String file = Files.readString(Path.of("src/main/resources", dialect.schemaFile()));

    assertThat(Files.readAllLines(Path.of("src/test/resources/format-1.sql")))
        .contains("-- " + dialect + " " + Ids.hash(file.replace("\r", "")));
  }

  @Test
  void rowsOfFormatOneOpenWhole() throws Exception {
    for (String statement : Files.readAllLines(Path.of("src/test/resources/format-1.sql"))) {
      if (!statement.startsWith("--")) {
        shop.execute(statement);
      }
    }
    shop.tredict.addUser(user -> user.userId("a1").state(UserState.ACTIVE));
    shop.tredict.addUser(user -> user.userId("b1").state(UserState.ACTIVE));
    shop.tredict.addUser(user -> user.userId("c1").state(UserState.LINKED));
    Instant then = Instant.parse("2025-01-01T00:00:00Z");

    assertThat(links.find("ann"))
        .contains(
            new Link(
                "ann",
                "a1",
                ACTIVATING,
                then,
                new Problem(Problem.Kind.UNAVAILABLE, "no answer"),
                null));
    assertThat(links.find("bob"))
        .contains(new Link("bob", "b1", ACTIVE, then, null, then.plusSeconds(60)));
    assertThat(links.complete("ann", URI.create("?authorizationCode=spent&userId=x")))
        .isEqualTo(new Accepted("a1"));
    assertThat(links.complete("cy", URI.create("?authorizationCode=open&userId=c1")))
        .isEqualTo(new Accepted("c1"));
    links.sync();

    assertThat(shop.calls()).containsExactly("event-list", "activate-user/c1", "remove-user/b1");
    assertThat(shop.events).startsWith(new LinkEvent.Changed("bob", "b1", ACTIVE, then, null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Flyway", "Liquibase"})
  @OnlyInALongRun
  void migrationToolAppliesTheFile(String tool) throws Exception {
    try (var pool = new HikariDataSource()) {
      pool.setJdbcUrl(newDatabase());
      String file = new Database(pool, null).dialect.schemaFile();
      if (tool.equals("Flyway")) {
        Flyway.configure()
            .dataSource(pool)
            .locations(file.substring(0, file.lastIndexOf('/')))
            .load()
            .migrate();
      } else {
        System.setProperty("liquibase.analytics.enabled", "false");
        try (var liquibase =
            new Liquibase(
                file,
                new ClassLoaderResourceAccessor(),
                new JdbcConnection(pool.getConnection()))) {
          liquibase.update();
        }
      }

      TredictLinks migrated = TredictLinks.builder(shop.client, pool).build();
      migrated.adopt("ann", "a1");

      assertThat(migrated.all()).hasSize(1);
    }
  }
}
