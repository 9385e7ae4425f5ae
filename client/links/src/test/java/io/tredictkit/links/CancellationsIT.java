package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.tredictkit.links.Completion.Accepted;
import io.tredictkit.links.Completion.Reason;
import io.tredictkit.links.Completion.Rejected;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The last wish wins. */
class CancellationsIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @Test
  void afterADefiniteAnswerTheNextWishIsSentAtOnceWhateverALaggingListSays() {
    tredict.eventListLag(Duration.ofMinutes(1));
    shop.activate("ann", "a1");

    links.cancel("ann");
    links.sync();
    shop.connect("ann", "a1");
    links.sync();

    assertThat(shop.calls()).containsExactly("remove-user/a1", "event-list", "activate-user/a1");
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void cancellationWaitsForALateActivationAndThenBeatsIt() {
    tredict.on(ACTIVATE_USER).once().lateBy(Duration.ofMinutes(2)).respond(504);
    shop.connect("ann", "a1");
    links.sync();
    links.cancel("ann");
    shop.calls();

    shop.workFor(Duration.ofSeconds(110));
    assertThat(shop.calls()).containsOnly("event-list");
    shop.workFor(Duration.ofSeconds(20));

    assertThat(shop.calls()).containsOnlyOnce("remove-user/a1");
    assertThat(shop.status("ann")).isEqualTo(REMOVED);
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void athleteWhoMayHaveBeenBilledStaysTheCustomersThoughNoAnswerEverCame() {
    tredict.on(ACTIVATE_USER).once().afterEffect().drop();
    tredict.on(REMOVE_USER).once().afterEffect().drop();
    shop.connect("ann", "a1");
    links.sync();
    links.cancel("ann");

    shop.syncAfter(Shop.SETTLING);
    shop.syncAfter(Shop.SETTLING);

    assertThat(links.all())
        .extracting(Link::userId, Link::status)
        .containsExactly(tuple("a1", REMOVED));
  }

  @Test
  void customerWhoCancelsAtOnceIsNeverBilled() {
    shop.connect("ann", "a1");
    links.cancel("ann");

    links.sync();

    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
    assertThat(tredict.user("a1").monthsBilled()).isZero();
  }

  @Test
  void cancellationBeatsOpenHandshakesAndRemovesOnlyAFormerAthlete() {
    shop.activate("ann", "a1");
    URI first = links.begin("ann");
    URI second = links.begin("ann");
    links.cancel("ann");
    links.sync();
    shop.calls();

    assertThat(links.complete("ann", tredict.link(first, "a1")))
        .isEqualTo(new Rejected(Reason.CANCELLED));
    assertThat(links.complete("ann", tredict.link(second, "a2")))
        .isEqualTo(new Rejected(Reason.CANCELLED));
    links.sync();

    assertThat(shop.calls()).containsExactly("event-list", "remove-user/a1");
    assertThat(shop.reports()).containsExactly("CALLBACK_REFUSED a2");
  }

  @Test
  void voidedHandshakeDoesNotUndoALaterConnection() {
    URI old = links.begin("ann");
    links.cancel("ann");
    shop.activate("ann", "a1");

    links.complete("ann", tredict.link(old, "a1"));
    shop.syncAfter(Shop.SETTLING);

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.calls()).containsExactly("event-list");
  }

  @Test
  void reconnectionDropsARemovalThatHasNotBeenSent() {
    shop.activate("ann", "a1");
    links.cancel("ann");

    assertThat(shop.connect("ann", "a1")).isEqualTo(new Accepted("a1"));
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.calls()).containsExactly("event-list");
  }

  @ParameterizedTest
  @CsvSource({
    "never,130,ACTIVE,1",
    "before the new link,10,ACTIVE,2",
    "after the new link,70,NEEDS_HANDSHAKE,1"
  })
  void reconnectionWaitsForADoubtfulRemoval(
      String happens, int seconds, LinkStatus end, int months) {
    shop.activate("ann", "a1");
    var fault = tredict.on(REMOVE_USER).once();
    switch (happens) {
      case "never" -> fault.drop();
      case "before the new link" -> fault.afterEffect().drop();
      default -> fault.lateBy(Duration.ofMinutes(1)).drop();
    }
    links.cancel("ann");
    links.sync();
    shop.connect("ann", "a1");
    shop.calls();

    assertThat(shop.status("ann")).isEqualTo(ACTIVATING);

    shop.workFor(Duration.ofSeconds(seconds));

    assertThat(shop.events).last().extracting("status").isEqualTo(end);
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(months);
  }

  @Test
  void earlierRemovalByTheAthleteDoesNotPassForOneInDoubt() {
    shop.activate("ann", "a1");
    shop.client.removeOnce("a1");
    shop.connect("ann", "a1");
    tredict.on(EVENT_LIST).once().respond(503);
    tredict.on(REMOVE_USER).once().respond(503);

    links.cancel("ann");
    shop.workFor(Duration.ofMinutes(3));

    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void doubtfulRemovalCannotBeResumed() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().afterEffect().respond(503);
    links.cancel("ann");
    links.sync();

    assertThat(links.resume("ann")).isFalse();
    assertThat(shop.problem("ann")).isEqualTo(Problem.Kind.UNAVAILABLE);
    shop.syncAfter(Shop.SETTLING);

    assertThat(shop.calls()).containsExactly("remove-user/a1", "event-list");
    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }

  @Test
  void resumeTakesBackWhatIsScheduledOrUnsent() {
    shop.activate("ann", "a1");
    assertThat(links.resume("ann")).isFalse();

    links.cancel("ann");
    assertThat(links.resume("ann")).isTrue();
    links.cancelAt("ann", tredict.clock().instant().plusSeconds(5));
    assertThat(links.resume("ann")).isTrue();

    shop.syncAfter(Duration.ofSeconds(5));
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(shop.calls()).isEmpty();
  }

  @Test
  void dateOutlastsEveryHandshakeAndTheCustomersOwnCancellation() {
    Instant date = tredict.clock().instant().plus(Duration.ofDays(14));
    shop.activate("again", "a1");
    shop.activate("changes", "c1");
    List.of("again", "before", "changes").forEach(customer -> links.cancelAt(customer, date));
    shop.connect("again", "a1");
    shop.activate("before", "b1");
    links.cancel("changes");
    links.sync();
    shop.activate("changes", "c2");
    assertThat(links.all()).extracting(Link::cancelAt).containsExactly(date, date, null, date);

    shop.syncAfter(Duration.ofDays(14));

    assertThat(links.all()).extracting(Link::status).containsOnly(REMOVED);
  }

  @Test
  void removalThatIsStillToBeSentDoesNotUndoALinkWhoseCallbackIsOnItsWay() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().respond(503);
    links.cancel("ann");
    links.sync();
    URI landing = shop.link("ann", "a1");
    shop.workFor(Duration.ofMinutes(3));

    assertThat(links.complete("ann", landing)).isEqualTo(new Accepted("a1"));
    links.sync();

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void customerCannotPutTheirRemovalOffByBeginningAgainAndAgain() {
    shop.activate("ann", "a1");
    links.cancel("ann");

    for (int minute = 0; minute < 10; minute++) {
      links.begin("ann");
      shop.syncAfter(Duration.ofMinutes(1));
    }

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
  }

  @Test
  void dateThatHasPassedCountsBeforeTheWorkerGetsToIt() {
    URI landing = shop.link("ann", "a1");
    links.cancelAt("ann", tredict.clock().instant().plusSeconds(1));
    tredict.clock().advance(Duration.ofSeconds(1));

    assertThat(links.complete("ann", landing)).isEqualTo(new Rejected(Reason.CANCELLED));
  }

  @Test
  void customerWithANewAthleteKeepsTheOldOneForInvoices() {
    shop.activate("ann", "a1");
    links.cancel("ann");

    shop.activate("ann", "a2");

    assertThat(links.find("ann").orElseThrow().userId()).isEqualTo("a2");
    assertThat(links.all())
        .extracting(Link::customerId, Link::userId, Link::status)
        .containsExactly(tuple("ann", "a1", REMOVED), tuple("ann", "a2", ACTIVE));
  }
}
