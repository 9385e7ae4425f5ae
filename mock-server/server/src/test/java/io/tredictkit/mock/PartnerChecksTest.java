package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a request to the partner API has to pass before it touches an athlete. */
class PartnerChecksTest extends HttpTest {
  @Test
  void checksRunAsRouteCredentialsRateLimitParameterState() {
    TestPartner limited = mock.partner("{'rateLimit':{'requests':2}}");
    TestPartner stranger = limited.withSecret("wrong");

    limited.activate("nobody").expect(404);
    limited.activate("a%20b").expect(400);
    limited.activate("a%20b").expect(429);
    stranger.activate("a%20b").expect(401);
    stranger.api("POST", "activate-user/a%20b").expect(405);
    stranger.api("POST", "activate/a%20b").expect(404);
  }

  @ParameterizedTest
  @CsvSource({
    "//user/partner/event-list,doubled slash",
    "/user/partner//event-list,doubled slash",
    "/user/partner/activate-user//,doubled slash",
    "/user/partner/event-list/,trailing slash",
    "/user/partner/activate-user/u1/,trailing slash",
    "/user/partner/activate-user/u1/more,activate-user/{userId}",
    "/user/partner/activate-users/u1,activate-user/{userId}",
    "/user/partner/event-list;x,GET /user/partner/event-list",
    "/user/partner/./event-list,GET /user/partner/event-list",
    "/x,GET /user/partner/event-list"
  })
  void unknownPathIs404AndSaysWhy(String path, String reason) {
    Reply reply = mock.get(path, "Authorization", partner.authorization()).expect(404);

    assertThat(reply.reason()).contains(reason);
    assertThat(reply.text()).isEqualTo("Not Found");
  }

  @ParameterizedTest
  @CsvSource({
    "/user/partner/events-list,GET /user/partner/event-list",
    "/user/partner/eventList,GET /user/partner/event-list",
    "/USER/PARTNER/EVENT-LIST,GET /user/partner/event-list",
    "/event-list,GET /user/partner/event-list",
    "/api/v1/user/partner/event-list,GET /user/partner/event-list",
    "//user/partner/event-list,GET /user/partner/event-list",
    "/user/partner/handshake,GET /user/partner/init-register-handshake",
    "/user/partner/init_register_handshake,GET /user/partner/init-register-handshake",
    "/users/partner/activate-user/aEen1VF4,GET /user/partner/activate-user/{userId}",
    "/user/partner/activate/aEen1VF4,GET /user/partner/activate-user/{userId}",
    "/user/partner/remove/aEen1VF4,DELETE /user/partner/remove-user/{userId}",
    "/user/partner/remove-user/aEen1VF4/,DELETE /user/partner/remove-user/{userId}",
    "/registrierung/,/registrieren/",
    "/mock/partners,/_mock/partners",
    "/_mock/partner,/_mock/partners",
    "/_mock/partners/demo/fault,/_mock/partners/{clientId}/faults",
    "/_mock/handshake/abc/complete,/_mock/handshakes/{registerCode}/complete"
  })
  void mistypedPathIsToldTheNearestRealOne(String path, String nearest) {
    assertThat(mock.get(path).expect(404).reason()).endsWith("the nearest real path is " + nearest);
  }

  @Test
  void pathThatIsLikeNoneIsToldAllFour() {
    assertThat(mock.get("/robots.txt").expect(404).reason())
        .doesNotContain("nearest")
        .contains("init-register-handshake", "activate-user", "remove-user", "event-list");
  }

  @ParameterizedTest
  @ValueSource(strings = {"HEAD", "OPTIONS", "POST", "PUT", "PATCH", "TRACE"})
  void wrongMethodIs405AndBillsNobody(String method) {
    partner.link("u1");

    assertThat(partner.api(method, "activate-user/u1").expect(405).header("Allow"))
        .isEqualTo("GET");
    assertThat(partner.api(method, "remove-user/u1").expect(405).header("Allow"))
        .isEqualTo("DELETE");
    partner.api(method, "init-register-handshake").expect(405);

    assertThat(partner.state("u1")).isEqualTo("linked");
    assertThat(partner.read("/handshakes").required("handshakes")).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "Bearer abc,does not hold Basic",
    "Basic,does not hold Basic",
    "Basic !!!,not Base64",
    "Basic aWQ69g==,not UTF-8",
    "Basic bm9jb2xvbg==,no colon",
    "Basic bm9ib2R5Ong=,no partner"
  })
  void unreadableCredentialsAre401(String header, String reason) {
    Reply reply = mock.get("/user/partner/event-list", "Authorization", header).expect(401);

    assertThat(reply.reason()).contains(reason);
    assertThat(reply.header("WWW-Authenticate")).startsWith("Basic");
  }

  @Test
  void missingWrongOrSwappedCredentialsAre401AndNeverQuoted() {
    TestPartner swapped = new TestPartner(mock, partner.secret(), partner.clientId());

    assertThat(mock.get("/user/partner/event-list").expect(401).reason()).contains("no Authoriz");
    assertThat(partner.withSecret("guess").eventList().expect(401).reason())
        .doesNotContain("guess", partner.secret());
    assertThat(swapped.eventList().expect(401).reason()).doesNotContain(partner.secret());
  }

  @Test
  void secretIsUtf8SplitAtTheFirstColonAndTheSchemeHasAnyCase() {
    String header = mock.partner("{'clientSecret':' a:ö:秘 '}").authorization();

    mock.get("/user/partner/event-list", "Authorization", header.replace("Basic", "bASIC"))
        .expect(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/", "/u1;x", "/u1%3B", "/a+b", "/a%2Fb", "/a%5Cb", "/..", "/%C3%B6"})
  void missingOrMalformedUserIdIs400(String suffix) {
    partner.link("u1");

    assertThat(partner.api("GET", "activate-user" + suffix).expect(400).reason())
        .contains("userId");
    partner.api("DELETE", "remove-user" + suffix).expect(400);
    assertThat(partner.state("u1")).isEqualTo("linked");
  }

  @Test
  void userIdIsDecodedAndHasUpTo64Characters() {
    partner.link("u1");

    partner.activate("%751").expect(200);
    partner.activate("x".repeat(64)).expect(404);
    partner.activate("x".repeat(65)).expect(400);
  }

  @Test
  void reasonStaysOneShortLineOfAscii() {
    Reply reply = partner.activate("%0D%0AX-Evil:%20%C3%B6" + "x".repeat(20_000)).expect(400);

    assertThat(reply.header("X-Evil")).isNull();
    assertThat(reply.reason()).matches("[ -~]{1,600}");
  }

  @ParameterizedTest
  @CsvSource({
    "/user/partner/activate-user/${userId},400,userId must be",
    "/user/partner/activate-user/a;%zz,400,percent escape",
    "/user/partner/activate-user/%zz,400,URL-encoded",
    "/user/partner/activate-user/a b,400,URL-encoded",
    "/../x,400,URL-encoded",
    "/WEB-INF/web.xml,404,nothing at this path"
  })
  void noAnswerIsAFrameworksErrorPage(String path, int status, String reason) throws IOException {
    String answer =
        mock.raw(
            "GET " + path + " HTTP/1.1\r\nHost: x\r\nAuthorization: " + partner.authorization());

    assertThat(answer)
        .startsWith("HTTP/1.1 " + status)
        .contains(reason, "Content-Type: text/plain", "Cache-Control: no-store")
        .endsWith("\r\n\r\n" + (status == 400 ? "Bad Request" : "Not Found"));
  }

  @Test
  void hostWithAnUnderscoreIsRefusedWithTheCause() throws IOException {
    assertThat(mock.raw("GET /user/partner/event-list HTTP/1.1\r\nHost: tredict_mock"))
        .startsWith("HTTP/1.1 400")
        .contains("underscore");
  }

  @ParameterizedTest
  @ValueSource(strings = {"application/xml", "text/html", "garbage;;", "a/b;charset=%", "*/*"})
  void acceptAndContentTypeAreIgnored(String type) {
    partner.link("u1");
    String[] headers = {
      "Authorization", partner.authorization(), "Accept", type, "Content-Type", type
    };

    Reply activated = mock.get("/user/partner/activate-user/u1", headers).expect(200);
    Reply listed = mock.get("/user/partner/event-list", headers).expect(200);

    assertThat(activated.header("Content-Type")).isEqualTo("text/plain");
    assertThat(activated.text()).isEqualTo("OK");
    assertThat(listed.header("Content-Type")).isEqualTo("application/json;charset=UTF-8");
    assertThat(listed.header("Cache-Control")).isEqualTo("no-store");
  }
}
