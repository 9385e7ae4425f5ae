package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each reason why the check cannot run gets one line, and blames no scenario. */
@Execution(ExecutionMode.CONCURRENT)
@OnlyInALongRun
class CannotRunIT {
  private TredictMock mock;
  private MockPartner partner;
  private Backend backend;
  private Choices choices;

  @BeforeEach
  void start() throws Exception {
    mock = TredictMock.start();
    partner = mock.newPartner();
    use(new Backend(partner));
  }

  @AfterEach
  void stop() throws Exception {
    backend.close();
    mock.close();
  }

  @ParameterizedTest
  @EnumSource(names = {"CONNECT", "LANDING_URL"})
  void backendIsDown(Setting address) throws Exception {
    String nowhere = "http://127.0.0.1:" + Kit.freePort() + "/x";
    choices.set(address, nowhere);

    assertStops("cannot reach the backend at " + nowhere, "refused");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/connect", "/landing"})
  void backendHangs(String path) {
    backend.route(path, exchange -> {});
    choices.set(Setting.PATIENCE, "5s");

    assertStops("hangs", "5s (--patience)", path);
  }

  @Test
  void connectAddressIsWrong() {
    choices.set(Setting.CONNECT, backend.url("/conect"));

    assertStops("never asked the mock", "/conect -> 404", "check --connect");
  }

  @Test
  void landingAddressIsWrong() {
    choices.set(Setting.LANDING_URL, backend.url("/landig"));
    choices.set(Setting.PATIENCE, "5s");

    assertStops("--landing-url may be wrong", "/landig", "404");
  }

  @Test
  void missingPageAfterTheLandingIsNoWrongAddress() {
    backend.route("/landing", exchange -> new Page(exchange).redirect("/nope"));
    choices.set(Setting.PATIENCE, "5s");

    Results results = InProcess.run(choices, partner);

    assertThat(results.stopped()).isEmpty();
    assertThat(InProcess.named("onboarding", results).outcome()).isEqualTo(Outcome.TIMED_OUT);
  }

  @Test
  void backendKnowsTredictByAnotherAddress() throws Exception {
    use(new Backend(URI.create("http://127.0.0.1:" + Kit.freePort()), "a", "b"));

    assertStops("never asked the mock at " + mock.baseUrl(), "502");
  }

  @Test
  void backendHasAnotherSecret() throws Exception {
    use(new Backend(mock.baseUrl(), partner.clientId(), "the-real-secret"));

    assertThat(assertStops("other credentials", "401")).doesNotContain("the-real-secret");
  }

  @Test
  void backendHasAnotherClientId() throws Exception {
    use(new Backend(mock.baseUrl(), "somebody-else", partner.clientSecret()));

    assertStops("other credentials", "--client-id");
  }

  @Test
  void backendHasAPathInItsBaseAddress() throws Exception {
    use(new Backend(mock.baseUrl().resolve("/api"), partner.clientId(), partner.clientSecret()));

    assertStops("refused the backend's call", "/api/user/partner/", "404");
  }

  @Test
  void foreignFormIsNeverRequestedAndNorIsAForeignScript() throws Exception {
    List<URI> requested = new CopyOnWriteArrayList<>();
    var other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          requested.add(exchange.getRequestURI());
          new Page(exchange).html("");
        });
    other.start();
    try {
      String url = "http://127.0.0.1:" + other.getAddress().getPort();
      String page =
          """
          <script src="URL/a.js"></script><iframe src="URL/frame"></iframe>
          <script>fetch('URL/data'); new WebSocket('URL'.replace('http', 'ws'))</script>
          <a href="URL/registrieren/?registerCode=abc">Go on</a>""";
      backend.route("/connect", exchange -> new Page(exchange).html(page.replace("URL", url)));

      assertStops(url + "/registrieren/", "not the form of this mock", "the real Tredict");
      assertThat(requested).isEmpty();
    } finally {
      other.stop(0);
    }
  }

  @Test
  void formsCodeIsNotFromThisMock() {
    String form = mock.baseUrl() + "/registrieren/?registerCode=fromElsewhere";
    backend.route("/connect", exchange -> new Page(exchange).redirect(form));

    assertStops("did not issue", "the real Tredict");
  }

  @Test
  void pageHasNoEnd() {
    backend.route(
        "/connect",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          while (true) {
            exchange.getResponseBody().write(new byte[65_536]);
          }
        });

    assertStops("larger than the limit of 16 MiB");
  }

  @Test
  void partnersClockIsFrozen() {
    partner.clock().freeze();

    assertStops("frozen or not on the real time");
  }

  @Test
  void partnersClockIsAhead() {
    partner.clock().advance(Duration.ofDays(1));

    assertStops("frozen or not on the real time");
  }

  private void use(Backend other) throws Exception {
    if (backend != null) {
      backend.close();
    }
    backend = other;
    choices = InProcess.leadingTo(backend);
  }

  private String assertStops(String... words) {
    Results results = InProcess.run(choices, partner);

    assertThat(results.stopped()).as(InProcess.describe(results)).isPresent();
    assertThat(results.scenarios()).allMatch(result -> result.outcome() == Outcome.SKIPPED);
    return assertThat(results.stopped().get().getMessage())
        .contains(words)
        .hasLineCount(1)
        .actual();
  }
}
