package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chromium goes from the example shop through the mock's form and back. */
@OnlyInALongRun
class ShopInABrowserIT {
  private static final String CONNECTED = "You are connected, and billed monthly.";
  private static final String NOT_CONNECTED = "You are not connected.";

  private static Chromium browser;
  private static Program both;
  private static String shop;
  private static String mock;

  /** With the README's one command, which starts the mock too. */
  @BeforeAll
  static void start() throws Exception {
    Kit.need("bash");
    Kit.need("curl");
    browser = new Chromium();
    String command = DocPage.command("examples/README.md", "spring-boot/run");
    var run = new ProcessBuilder("bash", "-c", command.strip());
    run.environment().put("SHOP_PORT", Integer.toString(Kit.freePort()));
    run.environment().put("MOCK_PORT", Integer.toString(Kit.freePort()));
    run.environment().put("TREDICT_CLIENT_SECRET", "a real one, which the script must ignore");
    both = new Program(run.directory(Kit.ROOT.toFile()));
    mock = both.awaitReady().toString();
    shop = both.awaitLine(line -> line.startsWith("Example shop ready")).replaceFirst(".* ", "");
    Http.post(control("/clock"), "{\"now\": \"2024-01-15\"}", 200);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.close();
    }
    if (both != null) {
      try (Program script = both) {
        // The output ends only once the script has stopped both servers.
        Ending end = script.stop();
        assertThat(end.output() + end.errors()).doesNotContain("Exception");
      }
    }
  }

  @AfterEach
  void mockSawNoMistake() throws Exception {
    assertThat(Http.get(control("/findings")).json().required("findings")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "en"})
  void newAthleteRegistersIsInvoicedAndCancels(String language) throws Exception {
    String name = "Zoë <b>" + language;
    connectAs(name, language);
    assertThat(browser.text("h1")).contains("Example Shop");
    browser.assertFits("form-" + language);

    fillIn("new-" + language + "@example.com", "long-enough");
    browser.follow("[value=register]");

    assertThat(browser.url()).startsWith(shop + "/tredict/landing?authorizationCode=");
    browser.awaitText("#status", CONNECTED);
    browser.assertFits("shop-connected");
    browser.reload();
    browser.awaitText("#status", CONNECTED);
    cancel();
    browser.open(shop + "/invoice");
    assertThat(browser.text("table")).contains(name + " 1 €9");
    browser.assertFits("shop-invoice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "en"})
  void existingAthleteLogsInAndAgrees(String language) throws Exception {
    connectAs("Returning", language);

    browser.find("#login [name=email]").sendKeys("athlete@example.com");
    browser.find("#login [name=password]").sendKeys("demo-password");
    browser.follow("[value=login]");
    assertThat(browser.text("article")).contains("athlete@example.com");
    browser.assertFits("question-" + language);
    browser.follow("[value=accept]");

    browser.awaitText("#status", CONNECTED);
    cancel();
  }

  @ParameterizedTest
  @CsvSource({"de,Gib 8 bis 200 Zeichen ein.", "en,Enter 8 to 200 characters."})
  void validationErrorKeepsWhatWasTypedAndTheCode(String language, String error) throws Exception {
    connectAs("Hasty " + language, language);
    fillIn("hasty-" + language + "@example.com", "short");

    browser.follow("[value=register]");

    assertThat(browser.text("#register .error")).isEqualTo(error);
    assertThat(browser.find("[name=firstName]").getDomProperty("value")).isEqualTo("Zoë");
    browser.assertFits("invalid-" + language);
    browser.find("#register [name=password]").sendKeys("long-enough");
    browser.follow("[value=register]");
    browser.awaitText("#status", CONNECTED);
  }

  @ParameterizedTest
  @CsvSource({"de,Der Code ist abgelaufen", "en,The code has expired"})
  void expiredCodeIsExplainedAndANewStartWorks(String language, String title) throws Exception {
    connectAs("Slow " + language, language);
    fillIn("slow-" + language + "@example.com", "long-enough");
    Http.post(control("/clock"), "{\"advance\": \"1h\"}", 200);

    browser.follow("[value=register]");

    assertThat(browser.text("h1")).isEqualTo(title);
    browser.assertFits("expired-" + language);
    browser.open(shop);
    browser.follow("#connect");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);
  }

  @Test
  void backShowsTheRealStateAlsoWhenTheShopWasOpenedAsLocalhost() {
    signInAt(shop.replace("127.0.0.1", "localhost"), "Undecided");
    browser.follow("#connect");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);

    do {
      browser.back();
    } while (browser.url().startsWith(mock));
    browser.awaitText("#status", CONNECTED);

    browser.open(shop + "/?again");
    cancel();
    browser.back();
    browser.awaitText("#status", NOT_CONNECTED);
    browser.back();
    browser.awaitText("#status", NOT_CONNECTED);
  }

  @Test
  void signInReturnsToTheCallbackAndAClosedAccountIsExplained() throws Exception {
    connectAs("A-name-that-is-long-enough-to-squeeze-the-amounts-on-a-phone", "de");
    browser.forgetCookies();
    browser.reload();
    registerTheSample();
    browser.assertFits("shop-sign-in");
    browser
        .find("[name=name]")
        .sendKeys("A-name-that-is-long-enough-to-squeeze-the-amounts-on-a-phone");
    browser.follow("#sign-in");
    browser.awaitText("#status", CONNECTED);
    String userId = browser.url().replaceFirst(".*userId=", "");

    browser.open(shop + "/invoice");
    browser.resize(320, 480);
    String linesOfEachAmount =
        """
        return [...document.querySelectorAll('tr > :last-child')].map(cell => {
          const text = document.createRange();
          text.selectNodeContents(cell);
          return text.getClientRects().length;
        }).every(lines => lines === 1)""";
    assertThat(browser.run(linesOfEachAmount)).isEqualTo(true);

    assertThat(Http.send("DELETE", control("/users/" + userId), "").status()).isBetween(200, 204);
    await()
        .atMost(Duration.ofSeconds(60))
        .pollInterval(Duration.ofSeconds(1))
        .untilAsserted(
            () -> {
              browser.open(shop);
              assertThat(browser.text("body")).contains(NOT_CONNECTED, "was closed");
            });
    browser.assertFits("shop-closed");
  }

  private static void registerTheSample() {
    browser.follow("[value=sample]");
    browser.follow("[value=register]");
  }

  private static void cancel() {
    browser.follow("#cancel");
    assertThat(browser.text("body")).contains("another month");
    browser.follow("#confirm");
    browser.awaitText("#status", NOT_CONNECTED);
  }

  private static void signInAt(String address, String customer) {
    browser.forgetCookies();
    browser.open(address);
    browser.find("[name=name]").sendKeys(customer);
    browser.follow("#sign-in");
  }

  private static void connectAs(String customer, String language) {
    signInAt(shop, customer);
    browser.follow("#connect");
    assertThat(browser.url()).startsWith(mock + "/registrieren/?registerCode=");
    if (language.equals("en")) {
      browser.follow("a[hreflang=en]");
    }
    assertThat(browser.find("html").getDomAttribute("lang")).isEqualTo(language);
  }

  private static void fillIn(String email, String password) {
    Map.of(
            "firstName",
            "Zoë",
            "lastName",
            "Test",
            "email",
            email,
            "password",
            password,
            "birthYear",
            "1990")
        .forEach((name, text) -> browser.find("#register [name=" + name + "]").sendKeys(text));
    browser.find("option[value=female]").click();
    browser.find("[name=terms]").click();
  }

  private static URI control(String path) {
    return URI.create(mock + "/_mock/partners/shop" + path);
  }
}
