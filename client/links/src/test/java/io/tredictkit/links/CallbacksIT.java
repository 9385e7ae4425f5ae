package io.tredictkit.links;

import static io.tredictkit.links.LinkStatus.ACTIVE;
import static io.tredictkit.links.LinkStatus.NEEDS_HANDSHAKE;
import static io.tredictkit.links.LinkStatus.REMOVED;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.client.Callback;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.links.Completion.Accepted;
import io.tredictkit.links.Completion.AlreadyConnected;
import io.tredictkit.links.Completion.Failed;
import io.tredictkit.links.Completion.Reason;
import io.tredictkit.links.Completion.Rejected;
import io.tredictkit.links.Completion.Taken;
import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.UserState;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From the landing page to a claim. */
class CallbacksIT {
  @AutoClose private final Shop shop = new Shop(Shop.inMemory());
  private final TredictLinks links = shop.links;
  private final MockPartner tredict = shop.tredict;

  @Test
  void onlyTheRightCodeOfTheRightCustomerCounts() {
    URI form = links.begin("ann");
    links.begin("bob");

    assertThat(links.complete("ann", tredict.forgeCallback(form)))
        .isEqualTo(new Rejected(Reason.WRONG_CODE));
    assertThat(links.complete("ann", tredict.failLink(form)))
        .isEqualTo(new Failed("could_not_connect_athlete_to_partner"));
    URI landing = tredict.link(form, "a1");
    assertThat(links.complete("bob", landing)).isEqualTo(new Rejected(Reason.WRONG_CODE));
    assertThat(links.all()).isEmpty();
    assertThat(links.complete("ann", landing)).isEqualTo(new Accepted("a1"));
    assertThat(shop.calls()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "userId=a1,MISSING_PARAMETER",
    "authorizationCode=CODE,MISSING_PARAMETER",
    "authorizationCode=&userId=a1,WRONG_CODE",
    "authorizationCode=none&userId=a1,WRONG_CODE",
    "authorizationCode=CODE&userId=a1&userId=a2,REPEATED_PARAMETER",
    "authorizationCode=CODE&userId=..,BAD_USER_ID",
    "authorizationCode=CODE&userId=a%00,BAD_USER_ID",
    "authorizationCode=CODE&userId=a%E2%80%A8,BAD_USER_ID",
    "authorizationCode=CODE&userId=LONG,BAD_USER_ID"
  })
  void badCallbackNamesItsReasonAndSpendsNoCode(String query, Reason reason) {
    String code = Callback.authorizationCodeIn(shop.link("ann", "a1")).orElseThrow();
    URI bad = URI.create("/?" + query.replace("CODE", code).replace("LONG", "x".repeat(256)));

    assertThat(links.complete("ann", bad)).isEqualTo(new Rejected(reason));

    var good = Map.of("authorizationCode", List.of(code), "userId", List.of("a1"));
    assertThat(links.complete("ann", good)).isEqualTo(new Accepted("a1"));
  }

  @Test
  void reloadGetsWhatIsTrueNowAndChangesNothing() {
    URI landing = shop.link("ann", "a1");
    links.complete("ann", landing);
    links.sync();
    URI second = shop.link("ann", "a1");
    assertThat(links.complete("ann", second)).isEqualTo(new AlreadyConnected("a1"));
    assertThat(links.complete("ann", Shop.withId(landing, "other"))).isEqualTo(new Accepted("a1"));
    links.cancel("ann");
    links.sync();
    shop.calls();

    assertThat(List.of(landing, second))
        .map(old -> links.complete("ann", old))
        .containsOnly(new Rejected(Reason.CANCELLED));
    links.sync();
    assertThat(shop.calls()).isEmpty();

    shop.activate("ann", "a2");
    assertThat(List.of(landing, second))
        .map(old -> links.complete("ann", old))
        .containsOnly(new AlreadyConnected("a2"));
    tredict.closeAccount("a2");
    shop.syncAfter(Duration.ofHours(1));
    assertThat(links.complete("ann", second)).isEqualTo(new Rejected(Reason.WRONG_CODE));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void customerWhoHasClosedTheirAccountConnectsANewOneBeforeTheReviewKnows(boolean vanishes) {
    tredict.assume(Assumption.CLOSED_ACCOUNTS_VANISH, vanishes);
    shop.activate("ann", "a1");
    shop.syncAfter(Shop.SETTLING);
    tredict.closeAccount("a1");

    assertThat(shop.connect("ann", "a2")).isEqualTo(new Accepted("a2"));
    links.sync();

    assertThat(links.all()).extracting(Link::status).containsExactly(REMOVED, ACTIVE);
  }

  @Test
  void secondAthleteIsRefusedWhileTheListIsDown() {
    shop.activate("ann", "a1");
    tredict.on(EVENT_LIST).respond(503);

    assertThat(shop.connect("ann", "a2")).isEqualTo(new AlreadyConnected("a1"));
  }

  @Test
  void customerWhoBeginsOverAndOverUsesTenHandshakesAMinuteAndCanStillConnect() {
    List<URI> forms = Stream.generate(() -> links.begin("ann")).limit(600).toList();
    assertThat(tredict.handshakes()).hasSize(10);
    shop.activate("bob", "b1");
    assertThat(links.complete("ann", tredict.link(forms.get(599), "a1")))
        .isEqualTo(new Accepted("a1"));

    Stream.generate(() -> links.begin("eve")).limit(10).forEach(form -> links.cancel("eve"));
    assertThatThrownBy(() -> links.begin("eve")).isInstanceOf(RateLimitException.class);
    tredict.clock().advance(Duration.ofMinutes(1));
    shop.activate("eve", "e1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s ", " %s", "%s\u00a0", "\ufeff%s", "%s\u200b"})
  void adoptionRefusesAnIdWithSomethingAroundIt(String padded) {
    assertThatThrownBy(() -> links.adopt("ann", padded.formatted("a1")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("userId", "space");
    assertThatThrownBy(() -> links.adopt(padded.formatted("ann"), "a1"))
        .hasMessageContainingAll("customerId", "space");
    assertThat(links.all()).isEmpty();
  }

  @Test
  void secondTabConnectsNoSecondAthleteAndIsReported() {
    URI secondTab = links.begin("ann");
    shop.activate("ann", "a1");

    assertThat(links.complete("ann", tredict.link(secondTab, "a2")))
        .isEqualTo(new AlreadyConnected("a1"));

    links.sync();
    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(shop.reports()).containsExactly("CALLBACK_REFUSED a2");
  }

  @Test
  void anotherCustomersAthleteIsTakenAndTheCodeIsSpent() {
    shop.activate("ann", "a1");
    URI landing = shop.link("bob", "b1");

    assertThat(links.complete("bob", Shop.withId(landing, "a1"))).isEqualTo(new Taken(false));
    assertThat(links.complete("bob", landing)).isEqualTo(new Taken(false));

    links.cancel("bob");
    links.sync();
    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(links.find("bob")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"registered,NO_HANDSHAKE", "nobody,UNKNOWN_ATHLETE", "not an id,BAD_USER_ID"})
  void claimThatTredictRefusesIsReleasedWithItsReason(String id, Problem.Kind reason) {
    tredict.addUser(user -> user.userId("registered").state(UserState.REGISTERED));
    shop.forge("eve", id);

    links.sync();

    assertThat(shop.status("eve")).isEqualTo(NEEDS_HANDSHAKE);
    assertThat(shop.problem("eve")).isEqualTo(reason);
    assertThat(links.all()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bob", "cy"})
  void refusedClaimOfAFormerAthleteKeepsItsStatusWhenAnotherGetsThem(String next) {
    for (String customer : List.of("ann", "bob")) {
      shop.activate(customer, "a1");
      links.cancel(customer);
      shop.workFor(Shop.SETTLING);
    }
    shop.forge("ann", "a1");
    shop.workFor(Shop.SETTLING);
    Link refused = links.find("ann").orElseThrow();
    assertThat(refused.status()).isEqualTo(LinkStatus.NEEDS_HANDSHAKE);

    assertThat(shop.connect(next, "a1")).isEqualTo(new Accepted("a1"));

    assertThat(links.find("ann")).contains(refused);
  }

  @Test
  void unconfirmedClaimDoesNotSpendTheTrueOwnersCode() {
    shop.forge("eve", "a1");
    URI form = links.begin("ann");
    String code =
        tredict.handshakes().stream()
            .filter(each -> form.toString().contains(each.registerCode()))
            .findAny()
            .orElseThrow()
            .authorizationCode();
    URI landing = URI.create("/?userId=a1&authorizationCode=" + code);
    assertThat(links.complete("ann", landing)).isEqualTo(new Taken(true));
    links.sync();
    tredict.link(form, "a1");

    assertThat(links.complete("ann", landing)).isEqualTo(new Accepted("a1"));

    links.sync();
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
    links.cancel("eve");
    assertThat(links.find("eve")).isEmpty();
    assertThat(shop.status("ann")).isEqualTo(ACTIVE);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void activeStrangerIsReportedAndNeitherClaimedNorRemoved(boolean cancels) {
    String stranger = tredict.addUser(UserState.ACTIVE);
    shop.forge("eve", stranger);
    if (cancels) {
      links.cancel("eve");
    }

    links.sync();
    links.cancel("eve");
    links.sync();

    assertThat(shop.calls()).containsExactly("event-list");
    assertThat(shop.reports()).containsExactly("UNCLAIMED " + stranger);
    assertThat(links.all()).isEmpty();
  }

  @Test
  void adoptionActivatesOnlyAnAthleteWhoIsNotActive() {
    links.adopt("ann", tredict.addUser(user -> user.userId("a1").state(UserState.ACTIVE)));
    links.adopt("bob", tredict.addUser(user -> user.userId("b1").state(UserState.LINKED)));
    links.sync();
    links.adopt("ann", "a1");
    links.sync();

    assertThat(links.all()).extracting(Link::status).containsExactly(ACTIVE, ACTIVE);
    assertThat(shop.calls()).containsExactly("event-list", "activate-user/b1");
    assertThatThrownBy(() -> links.adopt("eve", "a1"))
        .hasMessageContaining("belongs to customer ann");
    assertThatThrownBy(() -> links.adopt("ann", "a2"))
        .hasMessageContaining("has the athlete a1 already");
  }

  @Test
  void badIdIsNamedAndNothingIsAsked() throws Exception {
    assertThatThrownBy(() -> links.begin(" ")).hasMessageContaining("customerId is blank");
    assertThatThrownBy(() -> links.cancel("x".repeat(256)))
        .hasMessageContaining("256 characters, and the limit is 255");
    assertThatThrownBy(() -> links.find("a\nb")).hasMessageContaining("control character");
    assertThatThrownBy(() -> links.resume("\uD83D")).hasMessageContaining("not valid Unicode");
    assertThatThrownBy(() -> links.adopt("ann", "..")).hasMessageContaining("userId must not be");
    assertThatThrownBy(() -> links.forget(null)).hasMessageContaining("customerId is null");
    assertThatThrownBy(() -> links.cancelAt("ann", Instant.MAX)).hasMessageContaining("year 10000");

    assertThat(tredict.handshakes()).isEmpty();
    assertThat(shop.dump()).isEmpty();
  }
}
