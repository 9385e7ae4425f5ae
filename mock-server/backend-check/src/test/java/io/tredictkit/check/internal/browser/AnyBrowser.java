package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.FINE;
import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static io.tredictkit.check.internal.browser.Sites.fill;
import static io.tredictkit.check.internal.browser.Sites.open;
import static io.tredictkit.check.internal.browser.Sites.press;
import static io.tredictkit.check.internal.browser.Sites.shell;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Step;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What holds in every kind of browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AnyBrowser {
  /** 17 MiB of zeros. */
  private static final String BROTLI_BOMB =
      "y///P/gnAOKxQCD3/o///3/wTwDEYRGA7v1f/f8//gmAOCwA0L1/AA==";

  final List<CannotRun> stops = new CopyOnWriteArrayList<>();
  Pages site;
  Pages secure;
  Pages api;
  Browsers browsers;
  Browser browser;

  abstract Browsers browsersFor(Site site);

  @BeforeAll
  void start() throws Exception {
    site = new Pages();
    api = new Pages();
    secure = SelfSigned.pages();
    browsers =
        browsersFor(
            Sites.at(
                site.url("/landing"),
                stops::add,
                "http://shop.localhost:" + site.port(),
                "https://localhost:" + secure.port(),
                api.url("").toString()));
  }

  @AfterAll
  void stop() {
    Stream.ofNullable(browsers).forEach(Browsers::close);
    Stream.of(site, api, secure).forEach(Pages::close);
  }

  @BeforeEach
  void openBrowser() {
    site.requests.clear();
    stops.clear();
    browser = browsers.open("ann");
  }

  @AfterEach
  void closeBrowser() {
    browser.close();
    assertThat(stops).isEmpty();
  }

  @Test
  void everyKindOfFieldIsFilledIn() {
    site.page(
        "/form",
        """
        <form action=/other><button>Save</button></form>
        <form method=post action=/save><label for=n>Your name</label><input id=n name=name required>
        <textarea name=bio></textarea><input type=checkbox name=terms value=1 required>
        <select name=plan><option value=a>Small<option value=b>Large</select>
        <input type=radio name=pay value=card required><input type=radio name=pay value=bank>
        <input name=off required disabled><input type=submit value=Save></form>""");
    site.page("/save", "Saved.");

    assertThat(
            perform(
                open("/form"),
                fill("your name", "{customer}"),
                fill("bio", "Zoë &"),
                fill("terms", "yes"),
                fill("plan", "Large"),
                fill("[name=pay]", "bank"),
                press("save")))
        .isEqualTo(FINE);
    assertThat(site.requests)
        .containsExactly(
            "GET /form", "POST /save name=ann&bio=Zo%C3%AB+%26&terms=1&plan=b&pay=bank");
  }

  @Test
  void requestsKeepTheirMethodAndBody() {
    site.page(
        "/form",
        "<form method=post action=/save enctype=multipart/form-data><input type=hidden name=action value=csrf></form>");
    site.page("/save", "Saved.");
    site.redirect("/old", 307, "/save");
    site.redirect("/done", 303, "/save");

    assertThat(
            perform(
                open("/form"),
                new Step.Request("POST", "/save", ""),
                new Step.Request("POST", "/save", ""),
                new Step.Request("PUT", "/old", "{\"a\": \"ë\"}"),
                new Step.Request("DELETE", "/done", "")))
        .isEqualTo(FINE);
    assertThat(site.requests.get(1)).contains("POST /save --", "name=\"action\"\r\n\r\ncsrf");
    assertThat(site.requests)
        .endsWith(
            "POST /save",
            "PUT /old {\"a\": \"ë\"}",
            "PUT /save {\"a\": \"ë\"}",
            "DELETE /done",
            "GET /save");
  }

  @Test
  void formIsReachedByARedirectALinkJsonOrARefresh() {
    site.redirect("/redirect", 302, Pages.FORM);
    site.page("/link", "<a href='" + Pages.FORM + "'>Go</a>");
    site.page(
        "/json",
        "{\"url\": \"" + Pages.FORM.replace("/", "\\/") + "\"}",
        "Content-Type: application/json");
    site.page("/refresh", "<meta http-equiv=refresh content='1; url=/redirect'>");

    for (String path : List.of("/redirect", "/link", "/json", "/refresh")) {
      assertReachesTheForm(open(path));
    }
    assertThat(perform(open("/link"))).isEqualTo(FINE);
  }

  @Test
  void missingButtonIsNamedQuickly() {
    site.page("/form", "<button>Stay</button><button disabled>Leave</button>");
    perform(open("/form"));

    assertThat(browser.perform(List.of(press("Leave"))))
        .succeedsWithin(PATIENCE.dividedBy(3))
        .extracting(Visit::problem)
        .isEqualTo(
            Optional.of(
                "the page has no button \"Leave\" (it has \"Stay\", \"Leave (disabled)\")"));
  }

  @Test
  void invalidFieldIsNamed() {
    site.page(
        "/form",
        "<form action=/save><input type=checkbox name=terms required><input type=email name=mail><button>Go</button></form>");

    assertThat(perform(open("/form"), press("Go")).problem().orElseThrow())
        .contains("\"terms\" is empty or invalid");
    assertThat(
            perform(fill("terms", "true"), fill("mail", "ann"), press("Go"))
                .problem()
                .orElseThrow())
        .contains("\"mail\"");
    assertThat(site.requests).containsExactly("GET /form");
  }

  @Test
  void onlyPagesGiveAnErrorStatusAndAreListed() {
    site.page(
        "/looks", "<link rel=stylesheet href=/a.css><img src=/a.png><script src=/a.js></script>");

    assertThat(perform(open("/looks"))).isEqualTo(FINE);
    assertThat(perform(open("/nope")).errorStatus()).isEqualTo(404);
    assertThat(browser.traffic().exchanges())
        .map(Exchange::foundNoRoute)
        .containsExactly(false, true);
    assertThat(site.requests).doesNotContain("GET /a.css", "GET /a.png", "GET /favicon.ico");
  }

  @Test
  void droppedRequestIsNoProblemAndIsNotSentAgain() {
    site.page("/first", "Hello.");
    site.route("/drop", HttpExchange::close);

    assertThat(perform(open("/first"), open("/drop"), press("Go")))
        .isEqualTo(new Visit(Optional.empty(), 599, Optional.empty()));
    assertThat(site.requests).containsExactly("GET /first", "GET /drop");
  }

  @Test
  void cookiesBelongToOneCustomerAndOutlastARest() {
    site.page(
        "/in", "Hello.", "Set-Cookie: a=1; Secure; HttpOnly", "Set-Cookie: b=2; SameSite=Strict");
    site.page("/out", "Bye.", "Set-Cookie: a=; Secure; Max-Age=0");
    List<String> cookies = site.watch("/who", "Cookie");

    perform(open("/in"));
    browser.rest();
    browser.open(site.url("/who")).join();
    browser.openFromAnotherSite(site.url("/who")).join();
    perform(open("/out"), open("/who"));
    try (Browser other = browsers.open("bob")) {
      other.open(site.url("/who")).join();
    }

    assertThat(cookies).containsExactly("a=1; b=2", "a=1", "b=2", "null");
  }

  @Test
  void actionCrossesTwoHeldTabs() throws Exception {
    CompletableFuture<Integer> landing = site.hold("/landing");
    site.page("/cancel", "Cancelled.");

    CompletableFuture<Visit> held = browser.openInTwoTabs(site.url("/landing"));
    site.awaitRequest("GET /landing");

    assertThat(perform(open("/cancel"))).isEqualTo(FINE);
    assertThat(site.requests)
        .containsExactlyInAnyOrder("GET /landing", "GET /landing", "GET /cancel");
    assertThat(browser.keptWaiting()).isPositive();
    landing.complete(502);
    assertThat(held.join().errorStatus()).isEqualTo(502);
    assertThat(browser.keptWaiting()).isZero();
  }

  @Test
  void answersAreKeptOnlyOnRequest() {
    site.page("/leak", "x".repeat(1_000_000) + "the code");

    perform(open("/leak"));
    assertThat(browser.traffic().find(text -> text.contains("the code"))).isEmpty();
    browser.traffic().keepAnswers();
    perform(open("/leak"));

    assertThat(browser.traffic().find(text -> text.contains("the code")))
        .contains("the body of the answer to GET " + site.url("/leak") + " -> 200");
  }

  @Test
  void programGivesHeadersOnlyBeforeTheForm() {
    List<String> seen = site.watch("/who", "Authorization", "Cookie");

    browser
        .signIn(
            List.of(
                shell(
                    "echo Made a user.; echo 'Authorization: Bearer {customer}'; echo 'Cookie: a=1'")))
        .join();

    assertThat(perform(shell("echo 'Authorization: none'; echo HTTP/1.1 200 OK"), open("/who")))
        .isEqualTo(FINE);
    assertThat(perform(shell("exit 3"), open("/who")))
        .isEqualTo(new Visit(Optional.empty(), 599, Optional.empty()));
    assertThat(seen).containsExactly("Bearer ann | a=1");
    assertThatThrownBy(browser.goToTheForm(List.of(shell("echo no key >&2; exit 3")))::join)
        .cause()
        .isInstanceOf(CannotRun.class)
        .hasMessage("the program sh ended with exit code 3: no key");
  }

  @Test
  void thisMachineMayHaveASubdomainAndASelfSignedCertificate() {
    site.page("/in", "Hello.", "Set-Cookie: a=1; Secure");
    List<String> seen = site.watch("/who", "Host", "Cookie");
    secure.page("/", "Safe.");
    String shop = "shop.localhost:" + site.port();

    assertThat(
            perform(
                open("http://" + shop + "/in"),
                open("http://" + shop + "/who"),
                open("https://localhost:" + secure.port()),
                open("https://127.0.0.1:" + secure.port())))
        .isEqualTo(FINE);
    assertThat(seen).containsExactly(shop + " | a=1");
    assertThat(secure.requests).containsExactly("GET /", "GET /");
  }

  @Test
  void zippedPageIsReadUnlessItIsHuge() throws Exception {
    byte[] huge = new byte[17 << 20];
    Map<String, byte[]> bombs =
        Map.of(
            "gzip",
            zip("gzip", huge),
            "deflate",
            zip("deflate", huge),
            "br",
            Base64.getDecoder().decode(BROTLI_BOMB));
    byte[] link = zip("gzip", Pages.FORM.getBytes(UTF_8));
    site.route("/small", exchange -> Pages.answer(exchange, 200, link, "Content-Encoding: gzip"));

    assertReachesTheForm(open("/small"));
    bombs.forEach(
        (encoding, bomb) -> {
          site.route(
              "/" + encoding,
              exchange -> Pages.answer(exchange, 200, bomb, "Content-Encoding: " + encoding));
          assertThat(perform(open("/" + encoding)).errorStatus()).isEqualTo(599);
          assertThat(browser.traffic().exchanges())
              .last()
              .asString()
              .endsWith("its unzipped body is larger than the limit of 16 MiB");
        });
  }

  @Test
  void linkToAFileIsNotFollowed(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("own.html"), "<button>Private</button>");
    site.page("/link", "<a href='" + file.toUri() + "'>Go</a>");

    assertThat(perform(open("/link"), press("Go"), press("Private")).problem()).isPresent();
  }

  Visit perform(Step... steps) {
    return browser.perform(List.of(steps)).join();
  }

  void assertReachesTheForm(Step... steps) {
    Visit visit = browser.goToTheForm(List.of(steps)).join();
    assertThat(visit.form().map(URL::toString))
        .as("%s after %s", visit, browser.traffic().exchanges())
        .contains(Pages.FORM);
    assertThat(visit.problem()).isEmpty();
    assertThat(visit.errorStatus()).isZero();
  }

  private static byte[] zip(String encoding, byte[] bytes) throws IOException {
    var zipped = new ByteArrayOutputStream();
    try (var out =
        encoding.equals("gzip") ? new GZIPOutputStream(zipped) : new DeflaterOutputStream(zipped)) {
      out.write(bytes);
    }
    return zipped.toByteArray();
  }
}
