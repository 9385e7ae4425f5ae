package io.tredictkit.mock;

import static io.tredictkit.mock.RunningMock.LANDING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationTest extends HttpTest {
  private final Reply handshake = partner.handshake();
  private final Browser browser = new Browser(mock, handshake.field("registerCode"));

  @Test
  void newAthleteIsLinkedLoggedInAndSentToTheLandingPage() {
    Reply reply = browser.register("firstName", "\u00a0太郎 ", "email", " 太郎@例え.jp\t").expect(303);

    var user = partner.read("/users").at("/users/0");
    String userId = user.required("userId").asString();
    assertThat(userId).matches("[1-9A-HJ-NP-Za-km-z]{9}");
    assertThat(user)
        .isEqualTo(
            Reply.json(
                """
                {'userId': '%s', 'email': '太郎@例え.jp', 'firstName': '太郎', 'lastName': 'Müller',
                 'state': 'linked', 'monthsBilled': 0}"""
                    .formatted(userId)));
    assertThat(reply.header("Location"))
        .isEqualTo(
            "%s?authorizationCode=%s&userId=%s",
            LANDING, handshake.field("authorizationCode"), userId);
    browser.code = partner.newCode();
    assertThat(browser.open().page().text()).contains("logged in as 太郎 Müller");
  }

  static List<Arguments> invalid() {
    return List.of(
        arguments("firstName", " "),
        arguments("firstName", "x".repeat(101)),
        arguments("lastName", null),
        arguments("email", "nope"),
        arguments("email", "a b@example.com"),
        arguments("email", "a@example..com"),
        arguments("email", "x".repeat(243) + "@example.com"),
        arguments("password", "7 chars"),
        arguments("password", "x".repeat(201)),
        arguments("gender", "other"),
        arguments("birthYear", "1899"),
        arguments("birthYear", "2011"),
        arguments("birthYear", "99999999999"),
        arguments("terms", null));
  }

  @ParameterizedTest
  @MethodSource("invalid")
  void invalidFieldGetsItsMessageAndTheCodeStaysValid(String field, String value) {
    Reply reply = browser.register(field, value).expect(422);

    Document page = reply.page();
    assertThat(page.select("[aria-invalid]").eachAttr("name")).containsExactly(field);
    assertThat(page.select("#" + field + "-error").text()).isNotBlank();
    assertThat(reply.reason()).contains(field);
    assertThat(partner.read("/users").required("users")).isEmpty();
    browser.register().expect(303);
  }

  static List<Arguments> valid() {
    return List.of(
        arguments("firstName", "𝒳".repeat(100)),
        arguments("password", " ".repeat(8)),
        arguments("password", "x".repeat(200)),
        arguments("gender", "female"),
        arguments("gender", "male"),
        arguments("birthYear", "1900"),
        arguments("birthYear", " 2010 "),
        arguments("terms", ""),
        arguments("action", "register"));
  }

  @ParameterizedTest
  @MethodSource("valid")
  void valueAtTheEdgeIsAccepted(String field, String value) {
    browser.register(field, value).expect(303);
  }

  @Test
  void typedValuesAreKeptAsTextExceptThePassword() {
    String markup = "\"'><b>{{t}}&amp;";

    Reply reply = browser.register("lastName", markup, "birthYear", "2020").expect(422);

    Document page = reply.page();
    assertThat(page.select("#register input:not([type=checkbox])").eachAttr("value"))
        .containsExactly("Zoë", markup, "zoe@example.com", "", "2020");
    assertThat(page.select("option[selected]").val()).isEqualTo("diverse");
    assertThat(page.select("#terms").hasAttr("checked")).isTrue();
    assertThat(page.select("#birthYear-error").text()).contains("1900 to 2010");
    assertThat(reply.text()).doesNotContain(Browser.PASSWORD.strip());
  }

  @Test
  void takenEmailIsComparedWithoutLetterCaseInAnyScript() {
    partner.control("POST", "/users", "{'email':'οδυσσεύς@example.com'}").expect(201);

    Reply reply = browser.register("email", "ΟΔΥΣΣΕΎΣ@Example.COM").expect(422);

    assertThat(reply.page().select("#email-error").text()).contains("already has an account");
  }

  @ParameterizedTest
  @ValueSource(strings = {"register", "login", "accept", "decline", "logout", "sample"})
  void codeIsCheckedAgainOnEveryPost(String action) {
    partner.advance("PT59M59.999S");
    browser.open().expect(200);
    partner.advance("1ms");

    Reply reply = browser.register("action", action).expect(410);

    assertThat(reply.page().select("h1").text()).contains("expired");
    assertThat(reply.header("Location")).isNull();
    assertThat(partner.read("/users").required("users")).isEmpty();
  }

  @Test
  void missingUnknownAndUsedCodesEachGetAPageThatSaysSo() {
    browser.register().expect(303);

    assertThat(browser.open().expect(410).page().select("h1").text()).contains("used");
    assertThat(mock.get("/register/").expect(400).page().select("h1").text()).contains("missing");
    assertThat(new Browser(mock, "").register().expect(400).reason()).contains("registerCode");
    assertThat(new Browser(mock, "nope").open().expect(404).page().text()).contains("unknown");
  }

  @Test
  void whatNoBrowserSendsIsRefusedWithTheCause() {
    String form = "/register/?registerCode=" + browser.code;

    assertThat(browser.press("dance").expect(400).reason()).contains("action");
    assertThat(mock.send("PUT", form, "").expect(405).header("Allow")).isEqualTo("GET, HEAD, POST");
    mock.send("POST", form, "{}", "Content-Type", "application/json").expect(415);
    assertThat(post(form, "password=secret%zz").expect(400).reason()).doesNotContain("secret");
    post(form, "x=" + "y".repeat(65_534)).expect(422);
    post(form, "x=" + "y".repeat(65_535)).expect(413);
    browser.register().expect(303);
  }

  private static Reply post(String path, String body) {
    return mock.send("POST", path, body, "Content-Type", Browser.URL_ENCODED);
  }
}
