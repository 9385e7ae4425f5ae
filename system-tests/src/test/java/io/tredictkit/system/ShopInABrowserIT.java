package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;

/** Chromium goes from the example shop through the mock's form and back. */
@OnlyInALongRun
class ShopInABrowserIT {
  private static final String CONNECTED = "You are connected, and billed monthly.";
  private static final String NOT_CONNECTED = "You are not connected.";

  private static Chromium browser;
  private static RunningShop running;
  private static String shop;
  private static String mock;

  @BeforeAll
  static void start() throws Exception {
    browser = new Chromium();
    running = RunningShop.start();
    shop = running.url();
    mock = running.mock().toString();
    Http.post(control("/clock"), "{\"now\": \"2024-01-15\"}", 200);
  }

  @AfterAll
  static void stop() throws Exception {
    if (browser != null) {
      browser.close();
    }
    if (running != null) {
      running.stop();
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
    openAsStaff("/invoice");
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

    openAsStaff("/invoice");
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

  @ParameterizedTest
  @ValueSource(ints = {390, 1280})
  void doubleClickOrDoubleEnterCancelsNothing(int width) throws Exception {
    browser.resize(width, 800);
    connectAs("Jumpy " + width, "de");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);

    // The worst second click: on the button wherever it is, and too slow to count as a double one.
    browser.follow("#cancel");
    browser.find("#confirm").click();
    assertThat(browser.url()).startsWith(shop + "/cancel");

    browser.open(shop);
    browser.tabTo("#cancel");
    browser.press(Keys.ENTER, Keys.ENTER);
    browser.awaitText("h1", "Cancel the connection");
    browser.press(Keys.ENTER);
    browser.assertFits("shop-cancel");

    browser.follow("#keep");
    assertThat(browser.text("#status")).isEqualTo(CONNECTED);
  }

  @Test
  void secondClickOfADoubleClickPostsNothing() {
    signInAt(shop, "Twice");
    browser.run("addEventListener('submit', e => { window.posted = true; e.preventDefault(); })");

    browser.clickASecondTime("#sign-out");

    assertThat(browser.run("return window.posted")).isNull();
  }

  @Test
  void cancelPageThatWasLeftOpenDoesNotCancelTheNextCustomer() throws Exception {
    for (String customer : List.of("Next", "Gone")) {
      connectAs(customer, "de");
      registerTheSample();
      browser.awaitText("#status", CONNECTED);
    }
    browser.follow("#cancel");
    browser.inAnotherTab(
        () -> {
          browser.open(shop);
          browser.follow("#sign-out");
          browser.find("[name=name]").sendKeys("Next");
          browser.follow("#sign-in");
        });

    browser.find("#sure").click();
    browser.follow("#confirm");

    assertThat(browser.text("h1")).contains("out of date");
    browser.assertFits("shop-out-of-date");
    browser.open(shop);
    assertThat(browser.text("main")).contains("Hello, Next", CONNECTED);
  }

  @Test
  void waitingPageKeepsTheFocusAndOutlastsAFailedUpdate() throws Exception {
    Http.post(
        control("/faults"),
        "{\"operation\": \"activate-user\", \"status\": 429, \"retryAfter\": \"1\"}",
        201);
    try {
      connectAs("Patient", "de");
      registerTheSample();
      browser.awaitText("#reason", "keep trying");
      browser.assertFits("shop-waiting");
      browser.tabTo("#sign-out");
      browser.run(
          "const real = fetch;"
              + " fetch = () => { fetch = real; window.failed = true; return Promise.reject(); }");
      await().until(() -> browser.run("return window.failed") != null);
    } finally {
      Http.send("DELETE", control("/faults"), "");
    }

    browser.awaitText("#status", CONNECTED);

    assertThat(browser.run("return document.activeElement.id")).isEqualTo("sign-out");
  }

  @Test
  void readmesEventEndsASubscriptionAndSupportSeesWhy() throws Exception {
    Kit.need("openssl");
    connectAs("Ann", "de");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);
    String command =
        DocPage.command("examples/README.md", "webhook").replace("http://127.0.0.1:8080", shop);

    assertThat(Program.run(ExampleSite.bash(command, running.mock())).output())
        .contains("Accepted");

    browser.open(shop);
    browser.awaitText("#status", NOT_CONNECTED);
    browser.follow("#connect");
    assertThat(browser.text("main")).contains("has ended", "paid until");
    browser.assertFits("shop-ended");
    openAsStaff("/staff/customer?id=Ann");
    assertThat(browser.text("body")).contains("REMOVED", "Paid until");
    browser.assertFits("shop-staff-customer");
  }

  @Test
  void supportTransfersAndErasesACustomerWhoChangedAccounts() throws Exception {
    String first = "<i>First</i> & \"co\"";
    String second = "Second/..?#+%41";
    connectAs(first, "de");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);
    browser.follow("#replace");
    browser.follow("[value=logout]");
    registerTheSample();
    browser.awaitText("#status", CONNECTED);
    String athlete = browser.url().replaceFirst(".*userId=", "");

    openAsStaff("/staff");
    browser.find("#athlete").sendKeys(athlete);
    browser.follow("#find-athlete");
    browser.assertFits("shop-staff-athlete");
    browser.follow("dd button");
    assertThat(browser.text("h1")).isEqualTo("Customer " + first);
    browser.find("[name=to]").sendKeys(first);
    browser.follow("#transfer");
    assertThat(browser.text("[role=alert]")).contains(first);
    browser.assertFits("shop-staff-refused");
    browser.open(shop + "/staff");
    browser.find("#customer").sendKeys(first);
    browser.follow("#find-customer");
    browser.find("[name=to]").sendKeys(second);
    browser.follow("#transfer");
    assertThat(browser.text("h1")).isEqualTo("Customer " + second);

    browser.follow("#erase");
    browser.find("#confirm").click();
    assertThat(browser.text("h1")).isEqualTo("Erase " + second + "?");
    browser.assertFits("shop-staff-erase");
    browser.find("#sure").click();
    browser.follow("#confirm");

    assertThat(browser.text("#outcome")).startsWith(second + " will be erased");
    browser.assertFits("shop-staff");
  }

  private static void openAsStaff(String path) throws IOException {
    browser.open(shop + path);
    browser.assertFits("shop-staff-sign-in");
    browser.find("[name=username]").sendKeys("staff");
    browser.find("[name=password]").sendKeys(running.staffPassword());
    browser.follow("#sign-in");
  }

  private static void registerTheSample() {
    browser.follow("[value=sample]");
    browser.follow("[value=register]");
  }

  private static void cancel() {
    browser.follow("#cancel");
    assertThat(browser.text("body")).contains("another month");
    browser.find("#sure").click();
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
    return running.control(path);
  }
}
