package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

@OnlyInALongRun
class FormInABrowserIT {
  @AutoClose private static Chromium browser;
  @AutoClose private static RunningMock mock;

  private String form;

  @BeforeAll
  static void start() throws Exception {
    browser = new Chromium();
    mock = new RunningMock();
  }

  @BeforeEach
  void openTheForm() throws Exception {
    browser.forgetCookies();
    mock.reset("/_mock/partners/demo");
    form = mock.url() + "/register/?registerCode=" + mock.handshake("demo", "demo-secret");
    browser.open(form);
  }

  @AfterEach
  void pageHadNoError() {
    browser.open("about:blank");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void whatWasTypedOutlastsTheLanguageLinkAndAFailedLogin() throws Exception {
    browser.find("#firstName").sendKeys("Zoë");
    browser.find("#password").sendKeys("long-enough");
    browser.find("#gender").sendKeys("Diverse");
    browser.find("#terms").click();
    browser.find("#loginEmail").sendKeys("zoe@example.com");

    browser.follow("a[hreflang]");
    assertThat(browser.text("#password-again")).contains("Passwort noch einmal");
    browser.follow("[value=login]");

    assertThat(browser.run("return [...new FormData(document.forms.register).values()].join()"))
        .isEqualTo("Zoë,,,,diverse,,on");
    assertThat(browser.find("#loginEmail").getDomProperty("value")).isEqualTo("zoe@example.com");
    browser.open(form);
    assertThat(browser.find("#firstName").getDomProperty("value")).as("on a fresh visit").isEmpty();
  }

  @Test
  void forgottenTermsAskForThePasswordAndADoubleClickLands() throws Exception {
    browser.follow("[value=sample]");
    browser.find("#terms").click();
    browser.follow("[value=register]");
    assertThat(browser.text("#password-again")).contains("password again");
    browser.assertFits("form-terms-forgotten");
    browser.find("#password").sendKeys("long-enough");
    browser.find("#terms").click();

    // The first click's request arrives, and the browser drops its answer for the second.
    Object fields =
        browser.run("return String(new URLSearchParams(new FormData(document.forms.register)))");
    String target = form.substring(mock.url().toString().length());
    assertThat(
            mock.send(
                    "POST",
                    target,
                    fields.toString(),
                    "Content-Type",
                    "application/x-www-form-urlencoded")
                .status())
        .isEqualTo(303);
    browser.follow("[value=register]");

    assertThat(browser.url()).contains("/_mock/landing?authorizationCode=");
    browser.assertFits("landing");
    browser.open(form);
    browser.assertFits("form-used");
  }

  @ParameterizedTest
  @ValueSource(strings = {"register", "login", "sample"})
  void backFromTheLandingPageShowsOnlyPagesOfTheForm(String firstButton) {
    browser.follow("[value=" + firstButton + "]");
    browser.follow("[value=sample]");
    browser.follow("[value=register]");

    for (int page = 0; page < 3; page++) {
      browser.back();
      browser.awaitText("header", "This is not Tredict");
    }
  }

  @Test
  void commandOnTheLandingPageWorksAsItIsPasted() throws Exception {
    String secret = "a \"ö\\ $(x) 'y";
    mock.send("PATCH", "/_mock/partners/demo", "{\"clientSecret\": \"a \\\"ö\\\\ $(x) 'y\"}");
    browser.follow("[value=sample]");
    browser.follow("[value=register]");

    var end =
        Program.run(new ProcessBuilder(Kit.need("sh").toString(), "-ec", browser.text("pre")));

    assertThat(end.output()).as(end.errors()).isEqualTo("OK");
    assertThat(browser.text("body")).doesNotContain(secret);
    assertThat(mock.get("/_mock/partners/demo/users").findValuesAsText("state")).contains("active");
  }

  @Test
  void loginInAFrameOfAnotherSiteSaysThatItsCookieWasRefused() throws Exception {
    try (var site = new OtherSite("<iframe width=900 height=700 src='" + form + "'></iframe>")) {
      browser.open(site.url());
      browser.enterFrame();
      browser.find("#loginEmail").sendKeys("athlete@example.com");
      browser.find("#loginPassword").sendKeys("demo-password" + Keys.ENTER);

      browser.awaitText(".notice", "refused its cookie");
    }
  }

  @Test
  void pageOfAnotherSiteCallsTheControlApiWithTheToken() throws Exception {
    try (var guarded = new RunningMock("--control-token", "t0ken");
        var site = new OtherSite("")) {
      browser.open(site.url());

      Object name =
          browser.run(
              """
              return fetch('%s/_mock/partners/demo', {method: 'PATCH', body: '{"name": "New"}',
                headers: {Authorization: 'Bearer t0ken', 'Content-Type': 'application/json'}})
                .then(answer => answer.json()).then(partner => partner.name)"""
                  .formatted(guarded.url()));

      assertThat(name).isEqualTo("New");
    }
  }

  /** One page, on a loopback address that a browser takes for another site than the mock's. */
  private static final class OtherSite implements AutoCloseable {
    private final HttpServer server;

    OtherSite(String html) throws IOException {
      server =
          HttpServer.create(
              new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 2}), 0), 0);
      server.createContext(
          "/",
          exchange -> {
            try (exchange) {
              exchange.getResponseHeaders().add("Content-Type", "text/html");
              exchange.sendResponseHeaders(200, 0);
              exchange.getResponseBody().write(html.getBytes(UTF_8));
            }
          });
      server.start();
    }

    String url() {
      return "http://127.0.0.2:" + server.getAddress().getPort() + "/";
    }

    @Override
    public void close() {
      server.stop(0);
    }
  }
}
