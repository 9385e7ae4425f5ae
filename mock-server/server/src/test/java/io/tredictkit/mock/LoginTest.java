package io.tredictkit.mock;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoginTest extends HttpTest {
  private static final String USERS =
      "{'seed':1,'users':[{'userId':'u1','email':'zoe@example.com','password':' pass word '},"
          + "{'email':'nopassword@example.com'}]}";

  private final TestPartner owner = mock.partner(USERS);
  private final Browser browser = new Browser(mock, owner.newCode());

  @Test
  void loggedInAthleteIsAskedAndMayDeclineThenAccept() {
    Reply login = login();

    assertThat(login.header("Location")).isEqualTo("../register/?registerCode=" + browser.code);
    assertThat(browser.open().page().select("button").eachAttr("value"))
        .containsExactly("accept", "decline", "logout");
    assertThat(browser.press("decline").expect(200).page().text()).contains("Nothing was linked");
    assertThat(owner.state("u1")).isEqualTo("registered");
    assertThat(browser.press("accept").expect(303).header("Location")).endsWith("&userId=u1");
    assertThat(owner.state("u1")).isEqualTo("linked");
  }

  @Test
  void cookieIsOurOwnAndUnguessableDespiteTheSeed() {
    String first = login().header("Set-Cookie");
    owner.control("POST", "/reset", "").expect(204);
    browser.code = owner.newCode();

    assertThat(first).matches("tredict_mock_session=" + CODE + "; Path=/; HttpOnly; SameSite=Lax");
    assertThat(login().header("Set-Cookie")).isNotEqualTo(first);
  }

  @Test
  void wrongLoginKeepsTheEmailButNotThePassword() {
    Reply reply = browser.login("zoe@example.com", "pass word").expect(422);

    assertThat(reply.page().select("#login input").eachAttr("value"))
        .containsExactly("zoe@example.com", "");
    assertThat(reply.page().select("#login .error").text()).contains("wrong");
    assertThat(reply.header("Set-Cookie")).isNull();
    browser.login("nobody@example.com", " pass word ").expect(422);
    browser.login("nopassword@example.com", "").expect(422);
  }

  @Test
  void logoutEndsTheLoginOnTheServerToo() {
    login();
    String stolen = browser.cookie;

    assertThat(browser.press("logout").expect(303).header("Set-Cookie")).contains("Max-Age=0");

    browser.cookie = stolen;
    assertLoggedOut();
  }

  @Test
  void loginHoldsForOneSandboxOnly() {
    login();
    browser.code = mock.partner(USERS).newCode();

    assertLoggedOut();
  }

  @Test
  void resetEndsTheLogin() {
    login();
    owner.control("POST", "/reset", "").expect(204);
    browser.code = owner.newCode();

    assertLoggedOut();
  }

  @Test
  void closingTheAccountEndsTheLogin() {
    login();
    owner.control("DELETE", "/users/u1", "").expect(204);

    assertLoggedOut();
    browser.login("zoe@example.com", " pass word ").expect(422);
  }

  private Reply login() {
    return browser.login(" ZOE@example.com ", " pass word ").expect(303);
  }

  private void assertLoggedOut() {
    assertThat(browser.open().expect(200).page().select("#register")).hasSize(1);
    assertThat(browser.press("accept").expect(422).page().text()).contains("Log in first");
  }
}
