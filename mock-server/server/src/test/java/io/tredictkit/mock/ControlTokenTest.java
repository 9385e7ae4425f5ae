package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import io.tredictkit.mock.web.Resources;
import java.time.InstantSource;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ControlTokenTest {
  private static final String[] BEARER = {"Authorization", "Bearer t0ken"};
  private static final String FOREIGN = "http://other.example";

  private static RunningMock guarded;
  private static RunningMock open;

  @BeforeAll
  static void start() {
    guarded = start(new Access.Token("t0ken", false));
    open = start(new Access.Open());
  }

  @AfterAll
  static void stop() {
    guarded.close();
    open.close();
  }

  /** Every path of the control spec but the health check, and the dashboard's own. */
  static Stream<String> guardedPaths() {
    String spec = Resources.text(ControlTokenTest.class, "/io/tredictkit/api/control.yaml");
    return Stream.concat(
        Pattern.compile("(?m)^  (/_mock/(?!health).*):$")
            .matcher(spec)
            .results()
            .map(path -> path.group(1).replaceAll("\\{\\w+}", "acme")),
        Stream.of(
            "/_mock/ui/overview",
            "/_mock/ui/month?partner=acme",
            "/_mock/ui/handshake?partner=acme"));
  }

  @ParameterizedTest
  @MethodSource("guardedPaths")
  void controlPathNeedsTheTokenOrElseTheMocksOwnOrigin(String path) {
    for (String method : List.of("GET", "HEAD", "POST", "PATCH", "DELETE")) {
      assertThat(guarded.send(method, path, "").expect(401).header("WWW-Authenticate"))
          .startsWith("Bearer");
      open.send(method, path, "", "Origin", FOREIGN).expect(403);
    }
    assertThat(guarded.get(path, BEARER).status()).isIn(200, 404, 405);
  }

  @ParameterizedTest
  @CsvSource({
    "Bearer t0ken,200",
    "bearer   t0ken,200",
    "Bearer t0ke,401",
    "Bearer t0kenn,401",
    "Bearer T0KEN,401",
    "Bearer,401",
    "t0ken,401",
    "Basic dDBrZW4=,401"
  })
  void tokenMustBeExact(String header, int status) {
    Reply reply = guarded.get("/_mock/partners", "Authorization", header).expect(status);

    assertThat(reply.text() + reply.reason()).doesNotContainIgnoringCase("t0ke");
  }

  @Test
  void withTheTokenHostAndOriginAreNotChecked() {
    guarded
        .get("/_mock/partners", BEARER[0], BEARER[1], "Host", "proxy.example", "Origin", FOREIGN)
        .expect(200);
    guarded.get("/_mock/partners", "Origin", FOREIGN).problem(401);
  }

  @Test
  void pageOfAnySiteMayUseTheTokenButNotThePartnerApi() {
    String allow = "Access-Control-Allow-Origin";
    String[] preflight = {
      "Origin",
      FOREIGN,
      "Access-Control-Request-Method",
      "PATCH",
      "Access-Control-Request-Headers",
      "authorization"
    };

    Reply granted = guarded.send("OPTIONS", "/_mock/partners/acme", "", preflight).expect(200);
    assertThat(List.of(granted.header(allow), granted.header("Access-Control-Allow-Headers")))
        .containsExactly(FOREIGN, "authorization");
    assertThat(guarded.get("/_mock/partners", "Origin", FOREIGN).expect(401).header(allow))
        .isEqualTo(FOREIGN);
    assertThat(guarded.send("OPTIONS", "/user/partner/event-list", "", preflight).header(allow))
        .isNull();
    assertThat(open.send("OPTIONS", "/_mock/partners", "", preflight).expect(403).header(allow))
        .isNull();
  }

  @Test
  void openControlTakesAnyHostAndOnlyThatHostsPages() {
    open.get("/_mock/partners", "Host", "tredict:8480").expect(200);
    open.get("/_mock/partners", "Host", "tredict:8480", "Origin", "http://tredict:8480")
        .expect(200);
    open.get("/_mock/partners", "Host", "tredict:8480", "Origin", "http://tredict:3000")
        .expect(403);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "health",
        "landing",
        "ui/",
        "ui/dashboard.js",
        "docs",
        "ui/swagger-ui-bundle.js",
        "assets/pico.css",
        "openapi/control.yaml"
      })
  void whatHoldsNoSecretNeedsNoToken(String path) {
    guarded.get("/_mock/" + path, "Host", "tredict").expect(200);
  }

  @Test
  void partnerApiAndFormNeedNoToken() {
    Reply made = guarded.send("POST", "/_mock/partners", "", BEARER).expect(201);
    var partner = new TestPartner(guarded, made.field("clientId"), made.field("clientSecret"));

    new Browser(guarded, partner.newCode()).register().expect(303);
  }

  private static RunningMock start(Access access) {
    return new RunningMock(new Sandboxes(InstantSource.system()), access, null);
  }
}
