package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chromium goes from the example shop through the mock's form and back. */
@OnlyInALongRun
class ShopInABrowserIT {
  private static final String CONNECTED = "You are connected, and billed monthly.";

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
    // Without the job, a page never shows the moment in which the job is at work.
    var run = new ProcessBuilder("bash", "-c", command.strip() + " --shop.job-interval=1d");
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
    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
    browser.assertFits("shop-connected");
    browser.reload();
    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
    browser.follow("#cancel");
    assertThat(browser.text("#status")).isEqualTo("You are not connected.");
    browser.open(shop + "/invoice?month=2024-01");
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

    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
    browser.follow("#cancel");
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
    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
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
    browser.follow("[value=sample]");
    browser.follow("[value=register]");
    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
  }

  private static void connectAs(String customer, String language) {
    browser.forgetCookies();
    browser.open(shop);
    browser.find("[name=name]").sendKeys(customer);
    browser.follow("#sign-in");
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
