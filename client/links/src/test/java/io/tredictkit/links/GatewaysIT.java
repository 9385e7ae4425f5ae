package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Answers that something between the shop and Tredict has made. */
class GatewaysIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @ParameterizedTest
  @CsvSource({
    "404,<html>",
    "404,Not Found",
    "403,<html>",
    "403,Denied",
    "400,<html>",
    "301,''",
    "200,<html>"
  })
  void activationAndRemovalFinishOnceTredictAnswers(int status, String body) {
    tredict.on(ACTIVATE_USER).once().respond(status, answer -> answer.body(body));
    tredict.on(REMOVE_USER).once().respond(status, answer -> answer.body(body));

    shop.connect("ann", "a1");
    shop.workFor(Duration.ofMinutes(3));
    links.cancel("ann");
    links.sync();
    assertThat(shop.status("ann")).isEqualTo(REMOVING);
    shop.workFor(Duration.ofMinutes(3));

    assertThat(shop.events)
        .extracting("status")
        .containsExactly(ACTIVATING, ACTIVE, REMOVING, REMOVED);
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void listThatLagsBehindTheActivationConfirmsNo404() {
    tredict.eventListLag(Duration.ofMinutes(1));
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().respond(404);

    links.cancel("ann");
    shop.workFor(Duration.ofMinutes(3));

    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void refusalFromWhileTheListWasDownIsNotBelievedLater() {
    shop.activate("ann", "a1");
    links.cancel("ann");
    links.sync();
    shop.connect("ann", "a1");
    tredict.on(ACTIVATE_USER).once().respond(403);
    tredict.on(EVENT_LIST).once().respondNormally();
    tredict.on(EVENT_LIST).once().respond(403);

    shop.workFor(Duration.ofMinutes(3));

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void removalThatKeepsFailingIsReportedOnceAndHoldsUpNoOther() {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    tredict.on(REMOVE_USER).forUser("a1").respond(404);
    links.cancel("ann");
    links.cancel("bob");

    shop.workFor(Duration.ofMinutes(15));

    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVING, REMOVED);
    assertThat(shop.reports()).containsExactly("UNKNOWN_ATHLETE a1");
    tredict.clearFaults();
    shop.workFor(Duration.ofMinutes(3));
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void troubleThatOnlySomeRequestsMeetIsReportedOnceAndAgainOnlyAfterItWasOver() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).respond(401);
    links.cancel("ann");
    shop.workFor(Duration.ofMinutes(15));
    assertThat(shop.reports()).containsExactly("MISCONFIGURED");

    tredict.clearFaults();
    links.sync();
    tredict.on(EVENT_LIST).respond(401);
    shop.syncAfter(Duration.ofHours(1));

    assertThat(shop.reports()).hasSize(2);
  }

  @Test
  void crowdOfFailingLinksIsReportedAsOne() {
    tredict.on(ACTIVATE_USER).respond(503);
    IntStream.range(0, 20).forEach(i -> shop.connect("c" + i, "a" + i));

    shop.workFor(Duration.ofMinutes(8));

    assertThat(shop.reports()).hasSize(11).endsWith("UNAVAILABLE");
  }

  @Test
  void tredictsOwn404EndsTheLinkInTheSamePass() {
    shop.activate("ann", "a1");
    tredict.closeAccount("a1");
    links.cancel("ann");

    links.sync();

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
    assertThat(shop.calls()).containsExactly("remove-user/a1", "event-list");
  }
}
