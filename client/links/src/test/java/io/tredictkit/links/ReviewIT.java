package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.NEEDS_HANDSHAKE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The regular pass. */
class ReviewIT {
  private static final Duration HOUR = Duration.ofHours(1);

  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @Test
  void hourlyPassFindsClosedAccountsReportsStrangersAndRemovesNobody() {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    tredict.closeAccount("a1");
    String active = tredict.addUser(UserState.ACTIVE);
    String linked = tredict.addUser(UserState.LINKED);
    tredict.addUser(UserState.REMOVED);

    shop.syncAfter(HOUR.minusSeconds(1));
    assertThat(shop.calls()).isEmpty();
    shop.syncAfter(Duration.ofSeconds(1));

    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(links.all()).extracting(Link::status).containsExactly(NEEDS_HANDSHAKE, ACTIVE);
    assertThat(shop.problem("ann")).isEqualTo(Problem.Kind.DISCONNECTED);
    assertThat(shop.reports()).containsExactly("UNCLAIMED " + active, "UNCLAIMED " + linked);
  }

  @Test
  void staleListOverrulesNoAnswer() {
    tredict.eventListLag(Duration.ofMinutes(1));
    shop.activate("ann", "a1");
    links.cancel("ann");
    shop.syncAfter(HOUR.minusSeconds(100));
    tredict.clock().advance(Duration.ofSeconds(90));
    shop.activate("ann", "a1");

    shop.syncAfter(Duration.ofSeconds(10));

    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void emptyListEndsNoLink() {
    shop.activate("ann", "a1");
    tredict.on(EVENT_LIST).respond(200, answer -> answer.body("{}"));

    shop.syncAfter(HOUR);

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.reports()).containsExactly("NOT_LISTED a1");
  }

  @Test
  void listThatLacksManyAthletesEndsNoLinkHoweverOftenItComes() {
    IntStream.range(0, 12).forEach(i -> shop.activate("c" + i, "a" + i));
    tredict.on(EVENT_LIST).respond(200, answer -> answer.body("{}"));

    shop.syncAfter(HOUR);
    shop.syncAfter(HOUR);

    assertThat(links.all()).extracting(Link::status).containsOnly(ACTIVE);
    assertThat(shop.reports()).containsExactly("NOT_LISTED");
  }

  @Test
  void closedAccountThatLeavesTheListEndsItsLinkEvenIfItWasTheLast() {
    tredict.assume(Assumption.CLOSED_ACCOUNTS_VANISH, true);
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    tredict.closeAccount("a1");
    shop.syncAfter(HOUR);
    assertThat(shop.problem("ann")).isEqualTo(Problem.Kind.DISCONNECTED);
    assertThat(shop.reports()).isEmpty();

    tredict.closeAccount("b1");
    shop.syncAfter(HOUR);
    shop.syncAfter(HOUR);
    links.cancel("ann");
    links.sync();

    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVED, NEEDS_HANDSHAKE);
  }

  @Test
  void linkThatAFaultyListEndedIsActiveAgainWithoutASecondActivation() {
    shop.activate("ann", "a1");
    tredict.on(EVENT_LIST).times(2).respond(200, answer -> answer.body("{}"));
    shop.syncAfter(HOUR);
    shop.syncAfter(HOUR);
    assertThat(shop.status("ann")).isEqualTo(NEEDS_HANDSHAKE);

    shop.syncAfter(HOUR);

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.calls()).containsOnly("event-list");
  }

  @Test
  void athleteWhoIsStillActiveAfterTheirRemovalIsRemovedAgain() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().respond(200);
    links.cancel("ann");
    links.sync();

    shop.syncAfter(HOUR);

    assertThat(shop.reports()).containsExactly("STILL_ACTIVE a1");
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }

  @Test
  void athleteWhomOtherCodeHasActivatedSinceIsOnlyReportedAndTheAdviceWorks() {
    shop.activate("ann", "a1");
    links.cancel("ann");
    links.sync();
    tredict.clock().advance(Duration.ofMinutes(5));
    tredict.link(shop.client.registrationUrl(shop.client.initRegisterHandshake()), "a1");
    shop.client.activateOnce("a1");

    shop.syncAfter(HOUR);
    shop.syncAfter(HOUR);

    assertThat(shop.reports()).containsExactly("STILL_ACTIVE a1");
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
    links.adopt("ann", "a1");
    links.cancel("ann");
    links.sync();
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void athleteWhoWasRemovedElsewhereIsActivatedAfterANewHandshake() {
    shop.activate("ann", "a1");
    shop.client.removeUser("a1");

    shop.connect("ann", "a1");
    shop.syncAfter(Shop.SETTLING);

    assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
  }
}
