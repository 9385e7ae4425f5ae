package io.tredictkit.system;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.INIT_REGISTER_HANDSHAKE;
import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.Assumption;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.mock.junit.UserState;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of the Node and PHP examples' links, one case at a time, on a clock that is moved. */
abstract class ExampleRules {
  @AutoClose private final TredictMock mock = SharedMock.connect();

  private final String language;
  private final String scheme;
  private final MockPartner tredict = newPartner();
  @TempDir private Path temp;
  @AutoClose private ExampleLinks links;

  ExampleRules(String language, String scheme) {
    this.language = language;
    this.scheme = scheme;
  }

  @BeforeEach
  void start() throws Exception {
    ExampleSite.need(language);
    links = open(tredict);
  }

  @Test
  void eitherTabCanFinishAndAReloadChangesNothing() throws IOException {
    URI first = links.begin("ann");
    URI second = links.begin("ann");
    URI landing = tredict.link(first, "a1");

    assertThat(links.complete("ann", landing)).isEqualTo("accepted");
    work(1);
    assertThat(links.complete("ann", landing)).isEqualTo("accepted");
    assertThat(links.complete("ann", tredict.link(second, "a2"))).isEqualTo("already_connected");
    work(300);

    assertThat(links.state("ann")).isEqualTo("active");
    assertThat(calls(ACTIVATE_USER)).isEqualTo(1);
  }

  @Test
  void editedUserIdGetsNobodyElsesAthlete() throws IOException {
    links.connect("ann", "a1");
    tredict.addUser(user -> user.userId("earlier").state(UserState.ACTIVE));
    URI landing = tredict.link(links.begin("eve"), "e1");

    assertThat(links.complete("eve", withId(landing, "a1"))).isEqualTo("taken");
    assertThat(links.complete("eve", withId(landing, ".."))).isEqualTo("rejected");
    assertThat(links.complete("bob", landing)).isEqualTo("rejected");
    links.complete("eve", withId(landing, "earlier"));
    work(1);
    assertThat(links.state("eve")).isEqualTo("needs_handshake active_elsewhere");
    assertThat(links.call("problems").findValuesAsText("athlete")).containsExactly("earlier");
    assertThat(links.complete("eve", landing)).as("a spent code").isEqualTo("rejected");

    links.call("cancel", "eve");
    assertThat(links.call("adopt", "bob", "earlier").asText()).isEqualTo("accepted");
    work(1);
    assertThat(links.state("bob")).isEqualTo("active");
    assertThat(calls(ACTIVATE_USER)).isEqualTo(1);
    assertThat(calls(REMOVE_USER)).isZero();
  }

  @Test
  void badStaleOrCancelledCallbackActivatesNobody() throws IOException {
    assertThat(links.complete("ann", tredict.failLink(links.begin("ann")))).isEqualTo("failed");
    assertThat(links.complete("ann", tredict.forgeCallback(links.begin("ann"))))
        .isEqualTo("rejected");
    URI cancelled = tredict.link(links.begin("ann"), "a1");
    links.call("cancel", "ann");
    assertThat(links.complete("ann", cancelled)).isEqualTo("rejected");
    URI stale = tredict.link(links.begin("ann"), "a1");
    tredict.clock().advance(ofDays(7).plusSeconds(1));
    assertThat(links.complete("ann", stale)).isEqualTo("rejected");

    work(1);
    assertThat(calls(ACTIVATE_USER)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 302, 403, 504})
  void webPageIsNoAnswerAndTheRepeatWaitsTwoMinutes(int status) throws IOException {
    tredict.on(ACTIVATE_USER).once().respond(status, page -> page.body("\n<h1>Back soon"));
    links.connect("ann", "a1");

    work(119);
    assertThat(links.state("ann")).isEqualTo("activating unclear");
    assertThat(calls(ACTIVATE_USER)).isEqualTo(1);

    work(2);
    assertThat(links.state("ann")).isEqualTo("active");
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"<h1>Back soon", "[]", "{\"message\": \"down\"}", "{\"e\": {\"c\": 1}}"})
  void otherBodyIsNoEventList(String body) throws IOException {
    tredict.on(EVENT_LIST).respond(200, answer -> answer.body(body));
    links.connect("ann", "a1");

    work(10);

    assertThat(calls(ACTIVATE_USER)).isZero();
  }

  @Test
  void lateActivationIsNotRepeatedAfterARestartAndASecondConnect() throws Exception {
    tredict.on(ACTIVATE_USER).once().lateBy(ofSeconds(100)).respond(504);
    links.connect("ann", "a1");
    work(1);
    links.close();
    links = open(tredict);

    assertThat(links.connect("ann", "a1")).isEqualTo("accepted");
    work(200);

    assertThat(links.state("ann")).isEqualTo("active");
    assertThat(tredict.user("a1").monthsBilled()).isEqualTo(1);
  }

  @Test
  void cancellationThatCrossesALateActivationEndsTheBill() throws IOException {
    tredict.on(ACTIVATE_USER).once().lateBy(ofSeconds(50)).respond(504);
    tredict.eventListLag(ofSeconds(50));
    links.connect("ann", "a1");
    work(1);

    links.call("cancel", "ann");
    work(90);
    assertThat(links.state("ann")).startsWith("removing");
    work(40);

    assertThat(links.state("ann")).isEqualTo("removed");
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void laggingListDoesNotOverruleA200() throws IOException {
    links.connect("ann", "a1");
    work(1);
    tredict.clock().advance(ofDays(1));
    tredict.eventListLag(ofSeconds(100));
    links.call("cancel", "ann");
    work(1);

    for (int again = 0; again < 2; again++) {
      links.connect("ann", "a1");
      work(1);
      assertThat(tredict.user("a1").state()).isEqualTo(UserState.ACTIVE);
    }
    assertThat(calls(ACTIVATE_USER)).isEqualTo(2);
  }

  @Test
  void firewallsRefusalNeverEndsALinkWhoseBillRuns() throws IOException {
    links.connect("ann", "a1");
    work(1);
    tredict.on(REMOVE_USER).respond(404);

    links.call("cancel", "ann");
    work(1000);
    assertThat(links.state("ann")).isEqualTo("removing contradicted");
    assertThat(links.call("problems")).hasSize(1);

    tredict.clearFaults();
    work(300);
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
    assertThat(links.call("problems")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void linkOfAClosedAccountCanBeCancelled(boolean vanishes) throws IOException {
    tredict.assume(Assumption.CLOSED_ACCOUNTS_VANISH, vanishes);
    links.connect("ann", "a1");
    work(1);
    tredict.closeAccount("a1");

    links.call("cancel", "ann");
    work(130);

    assertThat(links.state("ann")).isEqualTo("removed");
  }

  @Test
  void rateLimitPausesEveryLinkButNotForTheSettleTime() throws IOException {
    tredict.on(ACTIVATE_USER).once().respond(429, answer -> answer.retryAfter(ofSeconds(30)));
    links.connect("ann", "a1");
    links.connect("bob", "b1");

    work(29);
    assertThat(calls(ACTIVATE_USER)).isEqualTo(1);
    work(2);

    assertThat(List.of(links.state("ann"), links.state("bob"))).containsOnly("active");
  }

  @Test
  void anotherPartnersSettingsEndNoLink() throws Exception {
    links.connect("ann", "a1");
    work(1);

    try (var staging = open(newPartner())) {
      staging.call("cancel", "ann");
      staging.call("work");
      assertThat(staging.state("ann")).isEqualTo("removing other_partner");
    }

    work(60);
    assertThat(tredict.user("a1").state()).isEqualTo(UserState.REMOVED);
  }

  @Test
  void oneCustomerCannotUseUpTheRateLimit() throws IOException {
    for (int i = 0; i < 10; i++) {
      links.begin("ann");
    }

    assertThat(links.call("begin", "ann").path("thrown").asText()).contains("ten handshakes");
    assertThat(calls(INIT_REGISTER_HANDSHAKE)).isEqualTo(10);
    assertThat(links.connect("bob", "b1")).isEqualTo("accepted");
  }

  private MockPartner newPartner() {
    return mock.newPartner(
        partner ->
            partner.clockFrozen().noRateLimit().assume(Assumption.REPEAT_ACTIVATION_BILLS, true));
  }

  private ExampleLinks open(MockPartner partner) throws Exception {
    return new ExampleLinks(language, scheme + temp.resolve("links.db"), partner);
  }

  /** Runs the worker at the start, and then up to 20 times while these seconds pass. */
  private void work(int seconds) throws IOException {
    int passes = Math.min(seconds, 20);
    assertThat(links.call("work")).hasToString("null");
    for (int pass = 0; pass < passes; pass++) {
      tredict.clock().advance(ofSeconds(seconds).dividedBy(passes));
      assertThat(links.call("work")).hasToString("null");
    }
  }

  private long calls(Operation operation) {
    return tredict.requests().stream()
        .filter(call -> !call.isLate() && call.operation().equals(Optional.of(operation)))
        .count();
  }

  private static URI withId(URI landing, String userId) {
    return URI.create(landing.toString().replaceFirst("userId=[^&]*", "userId=" + userId));
  }
}
