package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.NEEDS_HANDSHAKE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.Callback;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.links.Completion.Accepted;
import io.tredictkit.links.Completion.Reason;
import io.tredictkit.links.Completion.Rejected;
import io.tredictkit.links.Completion.Taken;
import io.tredictkit.links.internal.commands.CustomerCommands;
import io.tredictkit.links.internal.commands.HandshakeCommands;
import io.tredictkit.links.internal.commands.LockedCustomer;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Transaction;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold on each database. */
abstract class StoreContract extends SupportContract {
  private TredictLinks links;

  @BeforeEach
  void useTheShop() {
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
    shop.forge("eve", "é 😀");
    links.cancel("Ann");

    links.sync();

    assertThat(names).map(name -> links.find(name).orElseThrow().userId()).isEqualTo(athletes);
    assertThat(links.all()).map(Link::customerId).containsExactlyInAnyOrderElementsOf(names);
    assertThat(links.all().filter(link -> link.status() != ACTIVE))
        .map(Link::userId)
        .containsExactly("AB");
    assertThat(links.find("eve").orElseThrow().userId()).isEqualTo("é 😀");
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

    LinkRow saved =
        db.get(tx -> tx.links().saveUnlessBusy(stale, Lifecycle.reconnected(stale, Instant.EPOCH)));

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
            new Database(shop.pool, null)
                .on(own, tx -> new HandshakeCommands(locked(tx, "eve")).complete(code, "a1"));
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
                  new HandshakeCommands(locked(tx, "c" + id)).begun("code" + id, false, null);
                  return new HandshakeCommands(locked(tx, "c" + id))
                      .complete("code" + id, "a" + id);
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
                new HandshakeCommands(locked(tx, "ann")).begun("code", false, null);
                return true;
              });

      links.sync();

      assertThat(shop.dump("tredict_history", "tredict_problem")).isEmpty();
    }
  }

  @Test
  void codeIsStoredAsAHashAndOldHandshakesGo() throws Exception {
    URI landing = shop.link("ann", "a1");
    assertThat(shop.dump())
        .contains("ann")
        .doesNotContain(Callback.authorizationCodeIn(landing).orElseThrow());

    shop.syncAfter(Duration.ofDays(7).plusSeconds(1));

    assertThat(shop.dump("tredict_history", "tredict_problem")).isEmpty();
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
                new CustomerCommands(locked(tx, "c" + i)).adopt((i % 2 == 0 ? "a" : "B") + i);
              }
            });

    assertThat(links.all().map(Link::customerId).toList()).hasSize(1001).doesNotHaveDuplicates();
  }

  @Test
  void athleteOfAnEndedLinkIsFreeAndEachCustomerKeepsTheirOwnBills() {
    shop.tredict.clock().advance(Duration.ofDays(40));
    YearMonth first = YearMonth.from(shop.tredict.clock().instant().atZone(ZoneOffset.UTC));
    shop.activate("old", "a1");
    shop.tredict.clock().advance(Duration.ofDays(1));
    links.cancel("old");
    links.sync();
    shop.tredict.clock().advance(Duration.ofDays(40));
    YearMonth second = YearMonth.from(shop.tredict.clock().instant().atZone(ZoneOffset.UTC));
    String stranger = shop.tredict.addUser(UserState.ACTIVE);

    shop.activate("new", "a1");
    links.cancel("old");
    links.sync();

    assertThat(links.all())
        .extracting(Link::customerId, Link::userId, Link::status)
        .containsExactly(tuple("new", "a1", ACTIVE), tuple("old", "a1", REMOVED));
    assertThat(shop.status("old")).isEqualTo(REMOVED);
    assertThat(links.bill(first, ZoneOffset.UTC)).isEqualTo(new Bill(Map.of("old", 1), Map.of()));
    assertThat(links.bill(second, ZoneOffset.UTC))
        .isEqualTo(new Bill(Map.of("new", 1), Map.of(stranger, 1)));
    assertThat(links.reconcile().payingNotActive()).isEmpty();
  }

  @Test
  void forgedClaimOnAnEndedLinkTakesNothingFromItsCustomer() throws Exception {
    shop.activate("ann", "a1");
    links.cancel("ann");
    links.sync();
    shop.forge("eve", "a1");
    links.sync();
    assertThat(shop.status("eve")).isEqualTo(NEEDS_HANDSHAKE);
    assertThat(links.all()).extracting(Link::customerId).containsExactly("ann");

    shop.activate("ann", "a1");

    assertThat(links.all()).extracting(Link::customerId).containsExactly("ann");
  }

  @Test
  void eachProblemIsRaisedOnceAndACrowdAsOne() {
    IntStream.range(0, 50).forEach(i -> shop.tredict.addUser(UserState.ACTIVE));
    shop.syncAfter(Duration.ofHours(1));
    String late = shop.tredict.addUser(UserState.ACTIVE);

    shop.syncAfter(Duration.ofHours(1));
    shop.builder(shop.client).build().sync();
    shop.syncAfter(Duration.ofHours(1));

    assertThat(shop.reports()).containsExactly("UNCLAIMED", "UNCLAIMED " + late);
    assertThat(shop.events.get(0).toString()).contains("50 athletes");
  }

  @Test
  void eventOutlastsAFailingListener() {
    AtomicInteger calls = new AtomicInteger();
    links.addListener(event -> assertThat(calls.incrementAndGet()).isGreaterThan(1));
    shop.activate("ann", "a1");

    shop.syncAfter(Duration.ofSeconds(1));

    assertThat(calls).hasValue(3);
    assertThat(shop.events).hasSize(2);
  }

  @Test
  void beginsAtTheSameMomentCountTowardsTheLimit() {
    Shop.atOnce(
        30,
        i ->
            Optional.ofNullable(
                catchThrowableOfType(RateLimitException.class, () -> links.begin("ann"))));

    assertThat(shop.tredict.handshakes()).hasSize(10);
  }

  @Test
  void workerGoesOnAfterAllTablesAreEmptied() throws Exception {
    links.start();
    shop.connect("ann", "a1");
    await().until(() -> shop.events.size() == 2);

    for (String table : List.of("link", "customer", "handshake", "event", "task", "worker")) {
      shop.execute("delete from tredict_" + table);
    }
    await().until(() -> shop.count("tredict_task where picked") == 1);
    shop.connect("bob", "b1");

    await().until(() -> shop.status("bob") == ACTIVE);
    assertThat(shop.builder(shop.client).build().health().workerRunning()).isTrue();
  }

  @Test
  void callsWorkAtOnceOnAPoolThatIsSerializable() throws Exception {
    try (var pool = new HikariDataSource()) {
      pool.setJdbcUrl(shop.pool.getJdbcUrl());
      pool.setTransactionIsolation("TRANSACTION_SERIALIZABLE");
      TredictLinks strict =
          TredictLinks.builder(shop.client, pool).clock(shop.tredict.clock()).build();
      List<URI> landings =
          IntStream.range(0, 30).mapToObj(i -> shop.link("c" + i / 10, "a" + i / 10)).toList();

      assertThat(Shop.atOnce(30, i -> strict.complete("c" + i / 10, landings.get(i))))
          .filteredOn(Accepted.class::isInstance)
          .hasSize(3);
      try (Connection next = pool.getConnection()) {
        assertThat(next.getTransactionIsolation()).isEqualTo(Connection.TRANSACTION_SERIALIZABLE);
      }
    }
  }

  @Test
  void callThatFailsInTheCallersTransactionUndoesItselfAloneAndCanBeRepeated() throws Exception {
    shop.activate("ann", "a1");
    shop.execute("create table orders (id integer)");
    Database db = new Database(shop.pool, null);
    try (Connection own = shop.pool.getConnection();
        Statement statement = own.createStatement()) {
      own.setAutoCommit(false);
      statement.execute("insert into orders values (1)");
      Database.Update failing =
          tx -> {
            new CustomerCommands(locked(tx, "ann")).cancel();
            tx.events().addReport("x".repeat(2000), null, new Problem(Problem.Kind.UNCLAIMED, ""));
          };

      assertThat(
              catchThrowableOfType(LinkStoreException.class, () -> db.on(own, failing))
                  .needsNewTransaction())
          .isFalse();
      assertThat(db.<LinkRow>on(own, tx -> tx.links().read("a1")).status()).isEqualTo(ACTIVE);
      links.cancel(own, "ann");
      own.commit();
    }

    assertThat(shop.status("ann")).isEqualTo(REMOVING);
    assertThat(shop.count("orders")).isEqualTo(1);
  }

  @Test
  void cancellationInATransactionWithAnOldSnapshotSucceedsOrAsksForANewOne() throws Exception {
    shop.connect("ann", "a1");
    try (Connection own = shop.pool.getConnection();
        Statement statement = own.createStatement()) {
      own.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      own.setAutoCommit(false);
      statement.executeQuery("select * from tredict_link").close();
      links.sync();

      LinkStoreException failure =
          catchThrowableOfType(LinkStoreException.class, () -> links.cancel(own, "ann"));

      assertThat(failure == null).isEqualTo(locksTheLatestRows());
      if (failure != null) {
        assertThat(failure.needsNewTransaction()).isTrue();
        own.rollback();
        links.cancel(own, "ann");
      }
      own.commit();
    }

    assertThat(shop.status("ann")).isEqualTo(REMOVING);
  }

  @Test
  void doubleClickInATransactionWithAnOldSnapshotIsNotRejected() throws Exception {
    URI landing = shop.link("ann", "a1");
    String code = Callback.authorizationCodeIn(landing).orElseThrow();
    try (Connection own = shop.pool.getConnection();
        Statement statement = own.createStatement()) {
      own.setAutoCommit(false);
      statement.executeQuery("select * from tredict_link").close();
      links.complete("ann", landing);

      Completion second =
          new Database(shop.pool, null)
              .on(own, tx -> new HandshakeCommands(locked(tx, "ann")).complete(code, "a1"));

      assertThat(second).isEqualTo(new Accepted("a1"));
    }
  }

  /** Whether a transaction under repeatable read can lock a row that has changed since. */
  boolean locksTheLatestRows() {
    return false;
  }

  private static LockedCustomer locked(Transaction tx, String customerId) throws SQLException {
    return LockedCustomer.of(tx, customerId, new EndRule(Duration.ZERO));
  }
}
