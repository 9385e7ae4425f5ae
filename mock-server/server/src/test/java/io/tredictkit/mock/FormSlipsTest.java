package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people and their browsers really do at the form. */
class FormSlipsTest extends HttpTest {
  private final TestPartner owner =
      mock.partner("{'users':[{'userId':'a','password':'p'},{'userId':'b','password':'p'}]}");
  private final Browser browser = new Browser(mock, owner.newCode());

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void doubleClickOnRegisterLandsTwiceAndLinksOnce(boolean codesReusable) {
    owner
        .control("PATCH", "", "{'assumptions':{'codesReusable':" + codesReusable + "}}")
        .expect(200);
    Reply first = browser.register().expect(303);

    // The second click may come before or after the first one's cookie.
    for (Browser again : List.of(new Browser(mock, browser.code), browser)) {
      Reply second = again.register().expect(303);
      assertThat(second.header("Location")).isEqualTo(first.header("Location"));
      assertThat(second.header("Set-Cookie")).isEqualTo(first.header("Set-Cookie"));
    }
    assertThat(owner.eventList().json()).hasSize(1);
    assertThat(owner.read("/visits").findValuesAsString("kind")).containsExactly("linked");
  }

  @Test
  void anyOtherSubmissionFindsTheCodeUsed() {
    var other = new Browser(mock, browser.code);
    other.login("a@example.com", "p").expect(303);
    browser.register().expect(303);

    browser.register("password", "another password").expect(410);
    browser.register("gender", "male").expect(410);
    browser.register("firstName", "ZoëM", "lastName", "üller").expect(410);
    browser.press("accept").expect(410);
    other.register().expect(410);
  }

  @Test
  void doubleClickOnAcceptLandsTwiceForThatLoginOnly() {
    var sameAthlete = new Browser(mock, browser.code);
    sameAthlete.login("a@example.com", "p").expect(303);
    browser.login("a@example.com", "p").expect(303);
    String landing = browser.acceptAs("a").expect(303).header("Location");
    owner.remove("a").expect(200);

    assertThat(browser.acceptAs("a").expect(303).header("Location")).isEqualTo(landing);

    assertThat(owner.state("a")).isEqualTo("removed");
    sameAthlete.acceptAs("a").expect(410);
    new Browser(mock, browser.code).acceptAs("a").expect(410);
  }

  @Test
  void questionIsAskedAgainIfAnotherAthleteHasLoggedIn() {
    browser.login("a@example.com", "p").expect(303);
    String asked = browser.open().page().select("input[name=as]").val();
    browser.login("b@example.com", "p").expect(303);

    Document again = browser.acceptAs(asked).expect(422).page();

    assertThat(again.text()).contains("Another account has logged in", "b@example.com");
    assertThat(owner.eventList().json()).isEmpty();
    assertThat(
            browser.acceptAs(again.select("input[name=as]").val()).expect(303).header("Location"))
        .endsWith("userId=b");
  }

  @Test
  void pageThatHasEmptiedThePasswordAsksForItAgain() {
    String note = "#password-again:not([hidden])";

    assertThat(browser.register("terms", null).page().select(note).text())
        .contains("password again");
    assertThat(browser.register("password", "short").page().select(note)).isEmpty();
    assertThat(browser.open().page().select(note)).isEmpty();
  }

  @Test
  void takenAddressIsFilledInForTheLogin() {
    assertThat(
            browser
                .register("email", "a@example.com")
                .expect(422)
                .page()
                .select("#loginEmail")
                .val())
        .isEqualTo("a@example.com");
  }

  @Test
  void loginWhoseCookieDoesNotComeBackSaysSoOnce() {
    browser.login("a@example.com", "p").expect(303);
    browser.cookie = "other=1";

    assertThat(browser.open().expect(200).page().select(".notice").text())
        .contains("refused its cookie");
    assertThat(browser.open().page().select(".notice")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "https://user:pw@shop.example:8443/tredict/done?a=1#b, https://shop.example:8443/",
    "http://my_shop?done, http://my_shop/",
    "fitapp://linked, fitapp://linked"
  })
  void deadEndsLeadBackToThePartnersSite(String landingUrl, String site) {
    owner.control("PATCH", "", "{'landingUrl':'" + landingUrl + "'}").expect(200);
    var late = new Browser(mock, owner.newCode());
    Reply declined = browser.press("decline");
    browser.register().expect(303);
    owner.advance("1h");

    assertThat(List.of(declined, browser.open().expect(410), late.open().expect(410)))
        .extracting(reply -> reply.page().select("#to-partner").attr("href"))
        .containsOnly(site);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "email|max@example.com,",
        "email|max@example.com;",
        "email|max@example.com/",
        "email|mailto:max@example.com",
        "email|<max@example.com>",
        "email|max..m@example.com",
        "email|max\u200B@example.com",
        "firstName|\u200B",
        "firstName|\u3164",
        "lastName|\uFEFF \u2060"
      })
  void pastedOrInvisibleTextIsRefused(String field, String text) {
    assertThat(browser.register(field, text).expect(422).reason()).endsWith("correct in " + field);
  }

  @ParameterizedTest
  @ValueSource(strings = {"o'neil+run@mail.example-club.co.uk", "दौड़@उदाहरण.भारत"})
  void unusualAddressIsAccepted(String email) {
    browser.register("email", email, "firstName", "می\u200Cدود").expect(303);
  }

  @ParameterizedTest
  @CsvSource({
    "fitapp://linked, 200",
    "com.example.fit:/tredict?from=form, 200",
    "javascript:alert(1), 400",
    "JavaScript://a/%0Aalert(1), 400",
    "'data://text/html,a', 400",
    "file:///etc/hosts, 400",
    "localhost:3000/done, 400",
    "htps://shop.example, 400",
    "http:/shop.example, 400",
    "C:/shop, 400"
  })
  void landingUrlMayBeAnAppsButNothingThatRuns(String url, int status) {
    owner.control("PATCH", "", "{'landingUrl':'" + url + "'}").expect(status);

    assertThat(browser.register().header("Location"))
        .startsWith(status == 200 ? url : RunningMock.LANDING)
        .contains("authorizationCode=");
  }
}
