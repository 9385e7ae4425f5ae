package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.NEEDS_HANDSHAKE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SubscriptionsIT {
  private static final Duration DAY = Duration.ofDays(1);
  private static final Completion NOT_ENTITLED =
      new Completion.Rejected(Completion.Reason.NOT_ENTITLED);

  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final Instant start = shop.now();

  @Test
  void newestStateWinsInEveryOrder() {
    for (String order : List.of("012", "021", "102", "120", "201", "210", "22110", "02120")) {
      shop.activate(order, "a" + order);
      for (int i = 0; i < order.length(); i++) {
        switch (order.charAt(i)) {
          case '0' -> links.entitle(order, start.minusSeconds(3));
          case '1' -> links.entitleUntil(order, start.minusSeconds(2), start.minusSeconds(2));
          default -> links.entitle(order, start.minusSeconds(1));
        }
      }
      links.sync();

      assertThat(shop.status(order)).as(order).isEqualTo(ACTIVE);
      assertThat(links.entitlement(order)).contains(new Entitlement(null, start.minusSeconds(1)));
      assertThat(shop.calls()).as(order).isEmpty();
    }
  }

  @Test
  void statedEndRemovesAtItsTimeAndAnOlderStateDoesNotPutItOff() {
    shop.activate("ann", "a1");
    links.entitleUntil("ann", start.plus(DAY), start);
    links.entitle("ann", start.minusNanos(1));
    assertThat(links.find("ann").orElseThrow().cancelAt()).isEqualTo(start.plus(DAY));

    shop.syncAfter(DAY.minusMillis(1));
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    shop.syncAfter(Duration.ofMillis(1));

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
    assertThat(shop.tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void renewalThatComesBeforeTheWorkerChangesNoStatus() {
    shop.activate("ann", "a1");
    links.entitleUntil("ann", start.plus(DAY), start);
    shop.tredict.clock().advance(DAY.multipliedBy(2));
    shop.events.clear();

    links.entitle("ann", shop.now());
    links.sync();

    assertThat(shop.events).isEmpty();
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void statesOfTheSameTimeKeepTheLaterEndAndAreReportedOnce(boolean laterFirst) {
    shop.activate("ann", "a1");
    for (int i = 0; i < 4; i++) {
      links.entitleUntil("ann", (i % 2 == 0) == laterFirst ? start.plus(DAY) : start, start);
    }
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(links.entitlement("ann").orElseThrow().end()).isEqualTo(start.plus(DAY));
    assertThat(shop.reports()).containsExactly("CONFLICTING_STATES");
    assertThat(shop.problems()).containsExactly("CONFLICTING_STATES ann null");
    links.entitle("ann", start.plusSeconds(1));
    assertThat(links.problems()).isEmpty();
  }

  @Test
  void duplicateWithNanosecondsIsNoConflict() {
    links.entitleUntil("ann", start.plus(DAY).plusNanos(123), start.plusNanos(456));
    links.entitleUntil("ann", start.plus(DAY).plusNanos(123), start.plusNanos(456));

    assertThat(links.problems()).isEmpty();
  }

  @Test
  void stateOutlastsReviewsAHandshakeAndAChangeOfAthlete() {
    links.entitleUntil("ann", start.plus(DAY.multipliedBy(20)), start);
    shop.syncAfter(DAY.multipliedBy(10));
    shop.activate("ann", "a1");
    links.cancel("ann");
    shop.activate("ann", "a2");

    shop.syncAfter(DAY.multipliedBy(10));

    assertThat(shop.tredict.user("a2").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void afterTheEndNobodyConnectsAndAnAthleteWhoLinkedInVainIsRemoved() {
    URI landing = shop.link("ann", "a1");
    links.entitleUntil("ann", start, start);

    Shop.assertRefused(LinkRefusedException.Reason.NOT_ENTITLED, () -> links.begin("ann"));
    assertThat(links.complete("ann", landing)).isEqualTo(NOT_ENTITLED);
    links.sync();

    assertThat(links.complete("ann", landing)).isEqualTo(NOT_ENTITLED);
    assertThat(shop.calls()).containsExactly("event-list", "remove-user/a1");
    assertThat(shop.events).extracting("status").containsExactly(REMOVING, REMOVED);
    assertThat(links.resume("ann")).isFalse();
  }

  @Test
  void callbackAfterTheEndCannotRemoveSomeoneElsesAthlete() {
    shop.activate("bob", "b1");
    String stranger = shop.tredict.addUser(UserState.ACTIVE);
    List<URI> landings = List.of(shop.link("eve", "e1"), shop.link("eve", "e1"));
    links.entitleUntil("eve", start, start);

    links.complete("eve", Shop.withId(landings.get(0), "b1"));
    links.complete("eve", Shop.withId(landings.get(1), stranger));
    links.sync();

    assertThat(shop.calls()).containsOnly("event-list");
  }

  @Test
  void renewalJustAfterARefusedCallbackKeepsTheLink() {
    URI landing = shop.link("ann", "a1");
    links.entitleUntil("ann", start, start);
    links.complete("ann", landing);

    links.entitle("ann", start.plusSeconds(1));
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(links.complete("ann", landing)).isEqualTo(new Completion.Accepted("a1"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void renewalAfterTheRemovalAsksForAHandshake(boolean answerIsLost) {
    shop.activate("ann", "a1");
    if (answerIsLost) {
      shop.tredict.on(Operation.REMOVE_USER).once().afterEffect().respond(504);
    }
    links.entitleUntil("ann", start, start);
    links.sync();

    links.entitle("ann", start.plusSeconds(1));
    shop.workFor(Shop.SETTLING);

    assertThat(shop.status("ann")).isEqualTo(NEEDS_HANDSHAKE);
    assertThat(shop.problems()).containsExactly("RENEWED_TOO_LATE ann a1");
    assertThat(shop.calls()).doesNotContain("activate-user/a1");
    shop.activate("ann", "a1");
    assertThat(links.problems()).isEmpty();
  }

  @Test
  void renewalAfterARemovalThatFailedKeepsTheLink() {
    shop.activate("ann", "a1");
    shop.tredict.on(Operation.REMOVE_USER).once().respond(503);
    links.entitleUntil("ann", start, start);
    links.sync();

    links.entitle("ann", start.plusSeconds(1));
    shop.workFor(Shop.SETTLING);

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void renewalDoesNotTakeBackTheCustomersOwnCancellation(boolean beforeTheEnd) {
    shop.activate("ann", "a1");
    if (!beforeTheEnd) {
      links.entitleUntil("ann", start, start);
    }
    links.cancel("ann");
    links.entitleUntil("ann", start, start);

    links.entitle("ann", start.plusSeconds(1));
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }

  @Test
  void timeThatCannotBeAnEventsIsRefused() throws Exception {
    for (Instant asOf : List.of(start.plus(DAY.multipliedBy(30)), Instant.MAX, Instant.MIN)) {
      assertThatThrownBy(() -> links.entitleUntil("ann", start, asOf))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("asOf");
    }
    assertThatThrownBy(() -> links.entitleUntil("ann", Instant.MAX, start))
        .hasMessageContaining("end");

    assertThat(shop.dump()).isEmpty();
  }

  @Test
  void nextBillIsTheOneThatTheMockThenWrites() {
    shop.tredict.clock().set(Instant.parse("2099-01-31T10:00:00Z"));
    shop.activate("ann", "a1");

    for (int months = 1; months <= 3; months++) {
      Instant bill = links.find("ann").orElseThrow().nextBillAt();
      shop.tredict.clock().set(bill.minusSeconds(1));
      assertThat(shop.tredict.user("a1").monthsBilled()).isEqualTo(months);
      shop.syncAfter(Duration.ofSeconds(2));
      assertThat(shop.tredict.user("a1").monthsBilled()).isEqualTo(months + 1);
    }
    links.cancel("ann");
    links.sync();
    assertThat(links.find("ann").orElseThrow().nextBillAt()).isNull();
  }

  @Test
  void removalsGoInTheOrderOfTheirBills() {
    for (String name : List.of("just-billed", "soon", "later")) {
      shop.activate(name, name);
      shop.tredict.clock().advance(DAY.multipliedBy(5));
    }
    shop.tredict.clock().set(links.find("just-billed").orElseThrow().nextBillAt().minusSeconds(60));
    for (String name : List.of("just-billed", "later", "soon")) {
      links.cancel(name);
      shop.tredict.clock().advance(Duration.ofMinutes(1));
    }

    links.sync();

    assertThat(shop.calls())
        .endsWith("remove-user/soon", "remove-user/later", "remove-user/just-billed");
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 2", "2, 1, 1", "2, 3, 2"})
  void linkEndsEarlyOnlyIfThatIsAllowedAndSavesABill(
      int daysAllowed, int daysPastTheBill, int months) {
    TredictLinks thrifty =
        shop.builder(shop.client).endEarly(DAY.multipliedBy(daysAllowed)).build();
    shop.activate("ann", "a1");
    Instant bill = links.find("ann").orElseThrow().nextBillAt();
    Instant end = bill.plus(DAY.multipliedBy(daysPastTheBill));
    thrifty.entitleUntil("ann", end, start);

    for (Instant now :
        List.of(bill.minusSeconds(3601), bill.minusSeconds(3600), end.minusSeconds(1))) {
      shop.tredict.clock().set(now);
      thrifty.entitleUntil("ann", end, now);
      thrifty.sync();
      boolean early = months == 1 && !now.isBefore(bill.minusSeconds(3600));
      assertThat(shop.status("ann")).isEqualTo(early ? REMOVED : ACTIVE);
    }

    assertThat(shop.tredict.user("a1").monthsBilled()).isEqualTo(months);
  }

  @Test
  void earlyEndAlsoCountsForADateFromBeforeTheSetting() {
    shop.activate("ann", "a1");
    Instant bill = links.find("ann").orElseThrow().nextBillAt();
    links.cancelAt("ann", bill.plus(DAY));
    TredictLinks thrifty = shop.builder(shop.client).endEarly(DAY.multipliedBy(2)).build();

    for (int minutesAhead : List.of(90, 60)) {
      shop.tredict.clock().set(bill.minusSeconds(60L * minutesAhead));
      thrifty.sync();
    }

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }
}
