package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVATING;
import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.links.LinkStatus.REMOVING;
import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.mock.junit.MockPartner;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lost answers, the rate limit and wrong settings. */
class TroubleIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @ParameterizedTest
  @CsvSource({"503,true", "503,false", "418,true", "418,false"})
  void activationIsRepeatedOnlyAfterASettledListShowsThatItDidNotHappen(
      int status, boolean happened) {
    tredict.eventListLag(Shop.SETTLING);
    var fault = tredict.on(ACTIVATE_USER).once();
    (happened ? fault.afterEffect() : fault).respond(status);
    shop.connect("ann", "a1");
    links.sync();
    shop.calls();

    shop.syncAfter(Shop.SETTLING.minusMillis(1));
    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(links.health().unsettled()).isEqualTo(1);
    assertThat(links.health().oldestUnsettled()).isEqualTo(Shop.SETTLING.minusMillis(1));
    shop.syncAfter(Duration.ofMillis(1));

    assertThat(shop.calls()).startsWith("event-list").hasSize(happened ? 1 : 2);
    assertThat(links.find("ann").orElseThrow())
        .extracting(Link::status, Link::lastProblem)
        .containsExactly(ACTIVE, null);
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
    assertThat(links.health()).isEqualTo(new LinksHealth(0, Duration.ZERO, null, true, 0));
  }

  @Test
  void doubtEndsAsSoonAsTheListShowsTheEffect() {
    tredict.on(ACTIVATE_USER).once().afterEffect().drop();
    tredict.on(REMOVE_USER).once().afterEffect().drop();
    shop.connect("ann", "a1");
    links.sync();
    shop.syncAfter(Shop.NEXT_LOOK);
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);

    links.cancel("ann");
    links.sync();
    shop.syncAfter(Shop.NEXT_LOOK);

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
    assertThat(shop.calls()).containsOnlyOnce("activate-user/a1", "remove-user/a1");
  }

  @Test
  void activationThatMetA429WaitsOnlyForThePauseAndOneLook() {
    tredict.on(ACTIVATE_USER).once().respond(429, answer -> answer.retryAfter("3"));
    shop.connect("ann", "a1");
    links.sync();
    shop.calls();

    shop.syncAfter(Duration.ofSeconds(3));

    assertThat(shop.calls()).containsExactly("event-list", "activate-user/a1");
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void removalInDoubtIsRepeatedThoughTheListStaysDown() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().respond(503);
    tredict.on(EVENT_LIST).respond(503);
    links.cancel("ann");
    links.sync();

    shop.syncAfter(Shop.SETTLING);

    assertThat(shop.status("ann")).isEqualTo(REMOVED);
    assertThat(shop.reports()).containsExactly("UNAVAILABLE");
  }

  @Test
  void requestThatMayHaveLeftLateSettlesFromItsAnswer() {
    tredict.on(ACTIVATE_USER).once().drop();
    shop.connect("ann", "a1");
    TredictListener pausedProcess =
        event -> tredict.clock().advance(Duration.ofMinutes(event.failure() == null ? 0 : 5));
    try (var paused =
        TredictClient.builder()
            .baseUrl(tredict.baseUrl())
            .credentials(tredict.clientId(), tredict.clientSecret())
            .listener(pausedProcess)
            .build()) {
      shop.builder(paused).build().sync();
    }
    shop.calls();

    shop.syncAfter(Duration.ofSeconds(119));
    assertThat(shop.calls()).containsExactly("event-list");
    shop.syncAfter(Duration.ofSeconds(1));
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void rowsShareOneListAndActivationsGoFirst() {
    shop.activate("old", "o1");
    links.cancel("old");
    for (String name : List.of("a", "b")) {
      tredict.clock().advance(Duration.ofSeconds(1));
      shop.connect(name, name + "1");
    }

    links.sync();
    links.sync();

    assertThat(shop.calls())
        .containsExactly("event-list", "activate-user/a1", "activate-user/b1", "remove-user/o1");
  }

  @Test
  void rateLimitPausesEveryServerAndLeavesNoRemovalInDoubt() {
    shop.activate("ann", "a1");
    tredict.on(REMOVE_USER).once().respond(429, answer -> answer.retryAfter("30"));
    links.cancel("ann");
    links.sync();
    shop.connect("bob", "b1");
    shop.calls();

    tredict.clock().advance(Duration.ofSeconds(29));
    shop.builder(shop.client).build().sync();
    assertThat(shop.calls()).isEmpty();
    assertThat(links.find("bob").orElseThrow().lastProblem().message()).contains("429");
    shop.syncAfter(Duration.ofSeconds(1));

    assertThat(shop.calls()).containsExactly("event-list", "activate-user/b1", "remove-user/a1");
    assertThat(links.health().problem()).isNull();
  }

  @Test
  void limitOfOneRequestAMinuteStillLetsAnActivationThrough() {
    shop.connect("ann", "a1");
    tredict.rateLimit(1, Duration.ofMinutes(1));

    for (int i = 0; i < 150 && shop.status("ann") != ACTIVE; i++) {
      shop.syncAfter(Duration.ofSeconds(20));
    }

    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @Test
  void oneAthletesTroubleAndADeadListHoldUpNoRemoval() {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    tredict.on(REMOVE_USER).forUser("a1").respond(400);
    tredict.on(EVENT_LIST).respond(503);
    shop.connect("new", "n1");
    links.cancel("ann");
    links.cancel("bob");

    links.sync();

    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVING, REMOVED, ACTIVATING);
    assertThat(links.find("ann").orElseThrow().lastProblem().message()).contains("400");
  }

  @ParameterizedTest
  @CsvSource({"/api,true,baseUrl", "'',false,clientSecret"})
  void wrongSettingChangesNoStatusAndIsReported(String path, boolean rightSecret, String cure) {
    shop.activate("ann", "a1");
    shop.activate("bob", "b1");
    links.cancel("bob");
    links.sync();
    shop.connect("bob", "b1");
    links.cancel("ann");
    shop.connect("new", "n1");
    TredictLinks wrong =
        shop.builder(
                shop.clientAt(
                    tredict.baseUrl() + path, rightSecret ? tredict.clientSecret() : "old"))
            .build();

    wrong.sync();
    assertThat(links.all())
        .extracting(Link::status)
        .containsExactly(REMOVING, ACTIVATING, ACTIVATING);
    links.cancel("bob");
    wrong.sync();

    assertThat(links.all())
        .extracting(Link::status)
        .containsExactly(REMOVING, REMOVING, ACTIVATING);
    assertThat(shop.reports()).as("once, and not for each try").containsExactly("MISCONFIGURED");
    assertThat(links.health().problem().message()).contains(cure);
    assertThat(shop.problem("new")).isEqualTo(Problem.Kind.MISCONFIGURED);
    links.sync();
    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVED, REMOVED, ACTIVE);
    assertThat(links.health().problem()).isNull();
  }

  @Test
  void clientsOwnPauseCannotCarryARequestPastItsWindow() {
    shop.activate("ann", "a1");
    try (var patient =
        TredictClient.builder()
            .baseUrl(tredict.baseUrl())
            .credentials(tredict.clientId(), tredict.clientSecret())
            .build()) {
      tredict.on(REMOVE_USER).once().respond(429, answer -> answer.retryAfter("20"));
      patient.removeOnce("someone");
      shop.calls();
      links.cancel("ann");

      shop.builder(patient).build().sync();
    }

    assertThat(shop.calls()).isEmpty();
  }
}
