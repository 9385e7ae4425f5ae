package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.mock.junit.UserState;
import java.sql.Connection;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The subscriptions and the support calls on each database. */
abstract class SupportContract extends SchemaContract {
  private static final Duration HOUR = Duration.ofHours(1);

  @Test
  void statesThatArriveAtOnceOnSeveralServersEndWithTheNewest() {
    shop.activate("ann", "a1");
    Instant start = shop.now();
    List<TredictLinks> servers = List.of(shop.links, shop.builder(shop.client).build());

    Shop.atOnce(
        8,
        i -> {
          for (String customer : List.of("ann", "new")) {
            servers
                .get(i % 2)
                .entitleUntil(customer, i == 5 ? start.plus(HOUR) : start, start.plusNanos(i % 6));
          }
          return true;
        });
    shop.links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.links.entitlement("new"))
        .contains(new Entitlement(start.plus(HOUR), start.plusNanos(5)));
    shop.syncAfter(HOUR);
    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }

  @Test
  void stateCountsOnlyIfTheCallersTransactionCommits() throws Exception {
    shop.activate("ann", "a1");
    try (Connection connection = shop.pool.getConnection()) {
      connection.setAutoCommit(false);
      shop.links.entitleUntil(connection, "ann", shop.now(), shop.now());
      connection.rollback();
      shop.links.entitle(connection, "bob", shop.now());
      connection.commit();
    }

    assertThat(shop.links.entitlement("ann")).isEmpty();
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.links.entitlement("bob")).isPresent();
  }

  @Test
  void transferSendsNothingAndLeavesEachCustomerTheirMonths() {
    shop.tredict.clock().set(Instant.parse("2099-03-10T10:00:00Z"));
    shop.activate("ann", "a1");
    shop.events.clear();

    shop.links.transfer("ann", "Ann");
    shop.links.cancel("ann");
    shop.syncAfter(Duration.ofDays(31));

    assertThat(shop.calls()).containsOnly("event-list");
    assertThat(shop.links.findByAthlete("a1"))
        .extracting(Link::customerId, Link::status)
        .containsExactly(tuple("Ann", ACTIVE), tuple("ann", REMOVED));
    assertThat(shop.events)
        .extracting("customerId", "status")
        .containsExactly(tuple("ann", REMOVED), tuple("Ann", ACTIVE));
    assertThat(shop.links.bill(YearMonth.of(2099, 3), ZoneOffset.UTC).monthsByCustomer())
        .isEqualTo(Map.of("ann", 1));
    assertThat(shop.links.bill(YearMonth.of(2099, 4), ZoneOffset.UTC).monthsByCustomer())
        .isEqualTo(Map.of("Ann", 1));
    assertThat(shop.links.history("Ann")).hasSize(2);
  }

  @Test
  void ofTransfersAtOnceOntoOneCustomerOneSucceeds() {
    List.of("c0", "c1", "c2").forEach(name -> shop.activate(name, name));

    List<Boolean> done =
        Shop.atOnce(
            3,
            i -> {
              try {
                shop.links.transfer("c" + i, "b");
                return true;
              } catch (LinkRefusedException refused) {
                return false;
              }
            });

    assertThat(done).containsOnlyOnce(true);
    assertThat(shop.links.all().filter(link -> link.status() == ACTIVE)).hasSize(3);
  }

  @Test
  void erasureLeavesNoTraceEvenWithAListenerThatKeepsFailing() throws Exception {
    String id = "Ann Smith";
    shop.links.addListener(
        event -> {
          if (event instanceof LinkEvent.Changed change && change.customerId().equals(id)) {
            throw new IllegalStateException("broken");
          }
        });
    shop.activate(id, "given-away");
    shop.links.transfer(id, "bob");
    shop.activate(id, "athlete-1");
    shop.forge("eve", "athlete-1");
    shop.connect(id, "second");
    shop.links.entitle(id, shop.now());
    shop.links.entitleUntil(id, shop.now(), shop.now());
    shop.execute(
        "insert into tredict_event (customer_id, happened_at, problem_kind, problem, retry_at) values ('eve', 0,"
            + " 'CALLBACK_REFUSED', 'the athlete belongs to customer Ann Smith. The', 9999999999999)");

    assertThat(shop.links.erase(id)).isEqualTo(Erasure.PENDING);
    shop.links.sync();

    assertThat(shop.tredict.user("athlete-1").state()).isEqualTo(UserState.REMOVED);
    assertThat(shop.dump()).contains("bob").doesNotContain(id, Ids.hash(id));
    assertThat(shop.links.erase(id)).isEqualTo(Erasure.UNKNOWN_CUSTOMER);
    assertThat(shop.status("bob")).isEqualTo(ACTIVE);
  }

  @Test
  void problemStaysDismissedWhileItLastsAndIsClosedByItsCure() {
    shop.tredict.addUser(user -> user.userId("s1").state(UserState.ACTIVE));
    shop.tredict.addUser(user -> user.userId("S1").state(UserState.ACTIVE));
    shop.syncAfter(HOUR);
    assertThat(shop.problems()).containsExactlyInAnyOrder("UNCLAIMED null s1", "UNCLAIMED null S1");
    OpenProblem first = shop.links.problems().get(0);
    OpenProblem second = shop.links.problems().get(1);

    assertThat(shop.links.dismiss(first.id())).isTrue();
    shop.syncAfter(HOUR);

    assertThat(shop.links.problems()).containsExactly(second);
    assertThat(List.of(first.id(), "", "x:y", "\0:\0")).noneMatch(shop.links::dismiss);
    shop.links.adopt("ann", second.userId());
    assertThat(shop.links.problems()).isEmpty();
    assertThat(shop.reports()).hasSize(2);
  }

  @Test
  void historyIsKeptForItsPeriod() {
    shop.activate("ann", "a1");
    shop.syncAfter(Duration.ofDays(365));
    shop.links.cancelAt("ann", shop.now().plus(Duration.ofDays(1)));
    assertThat(shop.links.history("ann")).hasSizeGreaterThan(1);

    shop.syncAfter(HOUR);

    assertThat(shop.links.history("ann"))
        .extracting(HistoryEntry::kind)
        .containsExactly(HistoryEntry.Kind.WISH);
  }

  @Test
  void adoptAllReadsOneListActivatesNobodyAndIsSafeToRepeat() throws Exception {
    String entry = ":{\"activationDates\":[\"%s\"],\"removalDates\":[],\"assignments\":[]}";
    Instant activated = shop.now().minus(HOUR);
    shop.tredict.importEventList(
        IntStream.range(0, 501)
            .mapToObj(i -> "\"u" + i + "\"" + entry.replace("%s", activated.toString()))
            .collect(Collectors.joining(",", "{", "}")));
    List<Adoption> active =
        IntStream.range(0, 501).mapToObj(i -> new Adoption("c" + i, "u" + i)).toList();
    Adoption linked = new Adoption("linked", shop.tredict.addUser(UserState.LINKED));
    Adoption removed = new Adoption("removed", shop.tredict.addUser(UserState.REMOVED));
    Adoption unknown = new Adoption("unknown", "typo");
    List<Adoption> all =
        Stream.concat(Stream.of(linked, removed, unknown), active.stream()).toList();
    var expected =
        new AdoptionReport(active, List.of(), List.of(linked), List.of(removed), List.of(unknown));
    shop.syncAfter(HOUR);
    String before = shop.dump();

    assertThat(shop.links.adoptAll(all, AdoptOption.DRY_RUN)).isEqualTo(expected);
    assertThat(shop.dump()).isEqualTo(before);
    shop.calls();
    assertThat(shop.links.adoptAll(all)).isEqualTo(expected);
    shop.links.sync();

    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(shop.links.all())
        .hasSize(501)
        .allMatch(link -> link.status() == ACTIVE && link.nextBillAt() != null);
    assertThat(shop.problems()).containsExactly("UNCLAIMED null " + linked.userId());
    shop.links.cancel("c7");
    assertThat(shop.links.adoptAll(all).unchanged()).isEqualTo(active);
    assertThat(shop.status("c7")).isEqualTo(REMOVING);
  }
}
