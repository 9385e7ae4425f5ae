package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exactly when each finding is raised, and when it is not. */
class FindingsTest extends HttpTest {
  @Test
  void neverActivatedIsListedOnlyWhileItIsTrue() {
    partner.control("POST", "/users", "{'userId':'added','state':'linked'}").expect(201);
    List.of("activated", "removed", "closed", "waiting", "waiting").forEach(partner::link);
    assertThat(findings(partner)).hasSize(4);

    partner.activate("activated");
    partner.remove("removed");
    partner.control("DELETE", "/users/closed", "");
    assertThat(findings(partner)).containsExactly("never-activated waiting");

    partner.link("removed");
    partner.link("activated");
    assertThat(findings(partner))
        .containsExactlyInAnyOrder("never-activated waiting", "never-activated removed");
  }

  @Test
  void eachHandshakeAllowsOneActivation() {
    partner.link("u1");
    partner.activate("u1");
    partner.link("u1");
    partner.activate("u1");
    partner.remove("u1");
    partner.link("u1");
    partner.activate("u1");
    assertThat(findings(partner)).isEmpty();

    partner.activate("u1");
    partner.activate("u1");
    partner.remove("u1");

    assertThat(findings(partner)).containsExactly("activated-twice u1");
  }

  @Test
  void athleteAddedAsLinkedMayBeActivatedAndOneAddedAsActiveMayNot() {
    TestPartner ready =
        mock.partner("{'users':[{'userId':'a','state':'linked'},{'userId':'b','state':'active'}]}");

    ready.activate("a");
    ready.activate("b");

    assertThat(findings(ready)).containsExactly("activated-twice b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"error", "forged"})
  void refusedActivationAfterABadCallbackStaysListed(String outcome) {
    partner.complete(partner.newCode(), "{'userId':'u1','outcome':'" + outcome + "'}");
    partner.remove("u1").expect(404);
    assertThat(findings(partner)).isEmpty();

    partner.activate("u1").expect(403);
    partner.link("u1");
    partner.activate("u1").expect(200);

    assertThat(findings(partner)).containsExactly("activated-unverified u1");
  }

  @Test
  void linkFaultsErrorRedirectIsABadCallback() {
    partner.fault("{'operation':'link'}");
    partner.link("u1");

    partner.activate("u1").expect(403);

    assertThat(findings(partner)).containsExactly("activated-unverified u1");
  }

  @Test
  void refusedActivationIsNoFindingUnlessTheLatestCallbackWasBad() {
    partner.control("POST", "/users", "{'userId':'registered'}");
    partner.complete(partner.newCode(), "{'userId':'u1','outcome':'error'}");
    partner.link("u1");
    partner.remove("u1");

    partner.activate("u1").expect(403);
    partner.activate("registered").expect(403);
    partner.activate("nobody").expect(404);

    assertThat(findings(partner)).isEmpty();
  }

  @Test
  void onlyARequestThatReachesTheOperationRaisesAFinding() {
    TestPartner ready = mock.partner("{'users':[{'userId':'a','state':'active'}]}");
    ready.complete(ready.newCode(), "{'userId':'b','outcome':'forged'}");
    ready.fault("{'status':429,'times':12}");
    ready.fault("{'status':500,'when':'after'}");

    for (int i = 0; i < 12; i++) {
      ready.activate(i % 2 == 0 ? "a" : "b").expect(429);
    }
    assertThat(findings(ready)).isEmpty();

    ready.activate("a").expect(500);
    ready.activate("b").expect(500);
    assertThat(findings(ready)).containsExactly("activated-twice a", "activated-unverified b");
  }

  @Test
  void tenRefusalsMustFallInOneWindow() {
    TestPartner limited = mock.partner("{'rateLimit':{'requests':1}}");
    hammer(limited, 9);
    limited.advance("1m");
    hammer(limited, 9);
    assertThat(findings(limited)).isEmpty();

    limited.eventList().expect(429);
    assertThat(findings(limited)).containsExactly("ignored-rate-limit");
    limited.advance("1m");
    hammer(limited, 11);
    assertThat(findings(limited)).containsExactly("ignored-rate-limit");
  }

  @Test
  void findingsOutliveTheJournalButNotAReset() {
    TestPartner ready = mock.partner("{'users':[{'userId':'a','state':'active'}]}");
    ready.link("b");
    ready.activate("a");
    for (int i = 0; i < 1_000; i++) {
      ready.api("PUT", "event-list");
    }

    assertThat(ready.read("/requests?userId=a").required("requests")).isEmpty();
    assertThat(findings(ready)).containsExactly("activated-twice a", "never-activated b");
    assertThat(findings(partner)).isEmpty();
    ready.control("POST", "/reset", "").expect(204);
    assertThat(findings(ready)).isEmpty();
  }

  private static void hammer(TestPartner limited, int refusals) {
    limited.eventList().expect(200);
    for (int i = 0; i < refusals; i++) {
      limited.eventList().expect(429);
    }
  }

  private static List<String> findings(TestPartner partner) {
    return partner
        .read("/findings")
        .required("findings")
        .valueStream()
        .map(f -> (f.required("kind").asString() + " " + f.path("userId").asString("")).strip())
        .toList();
  }
}
