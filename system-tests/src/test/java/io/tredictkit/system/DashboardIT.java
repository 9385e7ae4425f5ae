package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.RunningMock;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnlyInALongRun
class DashboardIT {
  private static final String MARKUP = "<img/src=x/onerror=alert(1)>";

  @AutoClose private static Chromium browser;
  @AutoClose private static RunningMock mock;

  private String clientId;
  private String path;

  @BeforeAll
  static void start() throws Exception {
    browser = new Chromium();
    mock =
        new RunningMock("--config", Kit.ROOT.resolve("mock-server/sample-config.yaml").toString());
  }

  @AfterEach
  void pageHadNoErrorAndAskedNoOtherHost() {
    browser.open("about:blank");
    assertThat(browser.errors()).isEmpty();
  }

  @Test
  void everyButtonWorksByKeyboardAlone() throws Exception {
    open("");

    push("[data-copies=client-secret]");
    browser.awaitText("#status", "Copied");
    assertThat(browser.clipboard()).isEqualTo("s ö");

    push("#add-athlete");
    browser.press("active");
    fill("[name=since]", "2023-11-30");
    fill("[name=firstName]", "Zoë" + ENTER);
    browser.awaitText("#athletes", "Zoë", "active");
    assertThat(timeline()).isEqualTo("Billed in Nov 2023, Dec 2023, Jan 2024");

    push("#month");
    browser.awaitText("#now", "2024-02-29 10:00:00");
    assertThat(timeline()).endsWith("Jan 2024, Feb 2024");
    assertThat(browser.text("#athletes .number")).isEqualTo("4");

    push("#onboard");
    browser.awaitText("#handshakes", "60:00 left");
    push("#hour");
    browser.awaitText("#handshakes-note", "None");

    push("#arm-fault");
    browser.press("event-list");
    fill("[name=times]", "2" + ENTER);
    browser.awaitText("#faults", "event-list answers 503 before the operation, 2 times");
    assertThat(call("event-list")).isEqualTo(503);
    browser.awaitText("#journal", "503", "the scripted fault f1");
    push("[data-clears=f1]");
    browser.awaitText("#faults-note", "None armed");
    assertThat(call("event-list")).isEqualTo(200);

    push("#change-limit");
    browser.tabTo("[name=per]");
    fill("[name=requests]", "1" + ENTER);
    browser.awaitText("#limit", "1 per minute");
    assertThat(List.of(call("event-list"), call("event-list"))).containsExactly(200, 429);

    push("#freeze");
    browser.awaitText("#clock-state", "running");

    push("#reset");
    browser.press(ENTER);
    assertThat(mock.get(path + "/users").get("users")).as("Enter alone cancels").hasSize(1);
    push("#reset");
    push("#reset-form .danger");
    browser.awaitText("#athletes-note", "No athletes yet");
    browser.awaitText("#limit", "600 per minute");
  }

  @Test
  void refusalIsShownInTheDialogWhichKeepsItsInput() throws Exception {
    open("");
    mock.post(path + "/faults", Map.of("status", 500), 201);

    push("#arm-fault");
    fill("[name=effect]", "hang");
    fill("[name=delay]", "soon" + ENTER);

    browser.awaitText("#fault-form .error", "“Delay” must be a duration");
    assertThat(browser.find("[name=delay]").getDomProperty("value")).isEqualTo("soon");
    browser.tabTo("[name=times]");
    fill("[name=delay]", "2s" + ENTER);
    browser.awaitText("#faults", "hangs up before the operation, 2s late, once");

    push("#arm-fault");
    browser.press(ESCAPE);
    push("#clear-faults");
    browser.awaitText("#faults-note", "None armed");
  }

  @Test
  void harshSettingsAreMadeHereAndTheirTracesShow(@TempDir Path folder) throws Exception {
    open("");
    push("#change-assumptions");
    fill("[name=retryAfterHeader]", " ");
    fill("[name=closedAccountsVanish]", " ");
    fill("[name=freeMonths]", "3");
    browser.assertFits("dashboard-assumptions");
    fill("[name=eventListLag]", "10s" + ENTER);
    browser.awaitText("#assumptions", "does not say how long to wait", "lags by 10s");
    browser.awaitText("#assumptions", "leaves the event list", "Free months for each account: 3");
    assertThat(mock.get(path).at("/assumptions/freeMonths").asInt()).isEqualTo(3);
    assertThat(mock.get(path).at("/assumptions/eventListLag").asText()).isEqualTo("PT10S");

    push("#import");
    Path list = Files.writeString(folder.resolve("list.json"), "{\"u\": {\"removalDate\": []}}");
    browser.find("[name=list]").sendKeys(list.toString());
    push("#import-form button");
    browser.awaitText("#import-form .error", "list.json", "u.removalDate is not a field here");
    browser.assertFits("dashboard-import");
    Files.writeString(list, "{\"u\": {}}");
    browser.find("[name=list]").sendKeys(list.toString());
    push("#import-form button");
    browser.awaitText("#status", "Imported 1 athlete.");

    push("#arm-fault");
    browser.press("activate-user");
    fill("[name=when]", "late");
    browser.assertFits("dashboard-fault");
    fill("[name=delay]", "none" + ENTER);
    browser.awaitText("#faults", "answers 503 and takes effect 30s later, once");
    assertThat(List.of(call("activate-user/u"), call("activate-user/nobody")))
        .containsExactly(503, 404);
    Http.get(mock.url().resolve("/register/?registerCode=" + mock.handshake(clientId, "s ö")));
    browser.awaitText("#late-effects", "activate-user/u", "2024-01-31 10:00:30");
    browser.assertFits("dashboard-late-effect");
    push("#hour");
    browser.awaitText("#journal", "late effect", "landed");
    assertThat(browser.find("#late-effects").isDisplayed()).isFalse();
    browser.awaitText("#hints", "activation-refused", "nobody");
    browser.awaitText("#visits", "opened");

    push("#exhaust");
    browser.awaitText("#status", "429");
    assertThat(call("event-list")).isEqualTo(429);
  }

  @Test
  void wordsThatThePageSuggestsAreTaken() throws Exception {
    open("");
    push("#add-athlete");
    browser.press("active");
    fill("[name=since]", "now" + ENTER);
    browser.awaitText("#athletes", "active");

    push("#change-limit");
    fill("[name=per]", "2 hours" + ENTER);
    browser.awaitText("#limit", "600 per 2 hours");
    push("#change-assumptions");
    fill("[name=eventListLag]", "5 seconds" + ENTER);
    browser.awaitText("#assumptions", "lags by 5s");
  }

  @Test
  void cancelStopsAnImport(@TempDir Path folder) throws Exception {
    open("");
    Path list =
        Files.writeString(folder.resolve("list.json"), "{\"u\": {}" + " ".repeat(5_000_000) + "}");

    browser.uploadAtMost(50_000);
    try {
      beginImport(list);
      browser.awaitText("#import-progress", "list.json");
      push("#import-form [data-closes]");
      browser.awaitText("#status", "Nothing was imported");
    } finally {
      browser.uploadAtMost(-1);
    }

    assertThat(mock.get(path + "/users").get("users")).isEmpty();
    beginImport(list);
    browser.awaitText("#status", "Imported 1 athlete");
  }

  @Test
  void outcomeIsToldAlsoAfterItsDialogWasClosed() throws Exception {
    open("");
    String submitAndCancel =
        "const form = document.forms['athlete-form']; form.userId.value = 'u';"
            + " form.requestSubmit(); form.querySelector('[data-closes]').click()";

    push("#add-athlete");
    browser.run(submitAndCancel);
    browser.awaitText("#status", "too late to cancel", "Added u");
    push("#add-athlete");
    browser.run(submitAndCancel);
    browser.awaitText("#status", "u is taken");
  }

  @Test
  void dialogOpensWithoutWhatWasTypedBefore() throws Exception {
    open("");
    push("#arm-fault");
    browser.press("activate-user");
    fill("#fault-form [name=userId]", "u1" + ENTER);
    browser.awaitText("#faults", "for u1");

    push("#arm-fault");
    fill("[name=times]", "2" + ENTER);

    browser.awaitText("#faults", "any call answers 503 before the operation, 2 times");
  }

  @Test
  void partnerStaysChosenOnTheWayBackFromSwaggerUiAndFromTheLandingPage() throws Exception {
    open("");
    browser.follow("header a");
    browser.follow("#control");
    browser.follow("nav a:last-child");
    browser.awaitText("#client-id", clientId);

    mock.post(path + "/faults", Map.of("operation", "link"), 201);
    browser.open(mock.url() + "/register/?registerCode=" + mock.handshake(clientId, "s ö"));
    browser.follow("[value=sample]");
    browser.follow("[value=register]");
    browser.follow("a[href*='/ui/']");
    browser.awaitText("#client-id", clientId);
  }

  @Test
  void timelineHasEveryAssignedMonthAndTheJournalMarksARepeatedActivation() throws Exception {
    open("");
    mock.post(
        path + "/event-list",
        "{\"u\": {\"assignments\": [{\"months\": 3, \"assignedAt\": \"2023-05-10\"}]}}",
        201);
    browser.awaitText("#athletes", "linked");
    assertThat(timeline()).isEqualTo("Billed in May 2023, Jun 2023, Jul 2023");
    browser.awaitText("#legend", "Feb 2022 to Jan 2024", "more than once");

    assertThat(List.of(call("activate-user/u"), call("activate-user/u"))).containsOnly(200);

    browser.awaitText("#journal li:first-child", "repeated");
    assertThat(browser.find("#journal li:first-child .tag").getDomAttribute("class"))
        .doesNotContain("good");
    assertThat(browser.text("#journal li:last-child")).doesNotContain("repeated");
  }

  @Test
  void actionsWaitForTheChosenPartnerAndTheDialogNamesIt() throws Exception {
    open(", \"users\": [{}]");
    browser.block("*/overview*");
    try {
      browser.find("#partner option:nth-child(1)").click();
      browser.awaitText("#trouble", "does not answer");
      browser.run("document.querySelector('#reset').click()");
      browser.awaitText("#status", "\"dev\" has not loaded yet");
      assertThat(browser.run("return document.querySelector('dialog[open]')")).isNull();
    } finally {
      browser.block();
    }
    browser.awaitText("#client-id", "dev");
    push("#reset");
    browser.awaitText("#reset-dialog h2", "Reset Summit Running (dev)?");
  }

  @Test
  void doubleClickOnClearClearsOneFault() throws Exception {
    open("");
    mock.post(path + "/faults", Map.of("status", 500), 201);
    mock.post(path + "/faults", Map.of("status", 503), 201);
    browser.awaitText("#faults", "f2");

    browser.find("[data-clears]").click();
    browser.awaitText("#status", "f2 is cleared");
    browser.clickASecondTime("[data-clears]");
    push("#hour");

    browser.awaitText("#now", "11:00:00");
    assertThat(mock.get(path + "/faults").get("faults")).hasSize(1);
  }

  @Test
  void mistypedClientIdIsSeenWithoutScrollingAndCanBeCleared() throws Exception {
    open("");
    browser.resize(360, 640);
    mock.send("DELETE", "/_mock/unmatched", "");
    for (int i = 0; i < 3; i++) {
      mock.call("typo", "s", "GET", "event-list");
    }

    browser.awaitText("#unmatched", "no partner has this clientId", "typo");
    browser.awaitText("#unmatched-count", "3");
    assertThat(browser.isInView("#unmatched li")).isTrue();
    browser.assertFits("dashboard-unmatched");
    push("#clear-unmatched");
    browser.awaitText("#journal-note", "No call to the partner API yet");
    assertThat(browser.find("#strays").isDisplayed()).isFalse();
  }

  @Test
  void updateKeepsTheFocusAndTheSelection() throws Exception {
    open(", \"users\": [{\"userId\": \"chosen\"}]");
    push("#onboard");
    browser.awaitText("#status", "Handshake started");
    browser.run("getSelection().selectAllChildren(document.querySelector('#athletes code'))");
    Object link = browser.run("return document.activeElement.href");

    String code = mock.handshake(clientId, "s ö");
    mock.post(path + "/users", Map.of("userId", "later"), 201);
    browser.awaitText("#sandbox", code, "later");

    assertThat(browser.run("return document.activeElement.href")).isNotNull().isEqualTo(link);
    assertThat(browser.run("return String(getSelection())")).isEqualTo("chosen");
  }

  @Test
  void twentyThousandAthletesArePagedAndSearched() throws Exception {
    open(
        ", \"users\": "
            + IntStream.range(0, 20_000)
                .mapToObj(
                    "{\"userId\": \"u%d\", \"state\": \"active\", \"since\": \"2020-01-01\"}"
                        ::formatted)
                .toList());
    browser.awaitText("#athletes-note", "1 to 10 of 20,000");
    assertThat((Long) browser.run("return document.querySelectorAll('*').length"))
        .isLessThan(1_000);

    push("#older");
    browser.awaitText("#athletes-note", "11 to 20 of");
    fill("#search", "u12345");
    browser.awaitText("#athletes-note", "1 to 1 of 1");
    fill("#state", "linked");
    browser.awaitText("#athletes-note", "No athlete matches");
  }

  @Test
  void markupShowsAsText() throws Exception {
    open(", \"name\": \"%s\", \"landingUrl\": \"http://a/?%%3Cimg%%3E\"".formatted(MARKUP));
    mock.post(path + "/users", Map.of("firstName", MARKUP, "email", MARKUP + "@example.com"), 201);
    String head =
        "GET /%s HTTP/1.0\r\nAuthorization: %s"
            .formatted(MARKUP, RunningMock.basic(clientId, "wrong"));
    try (var socket = Http.begin(mock.url(), head)) {
      socket.getInputStream().readAllBytes();
    }

    for (String part : List.of("h1", "#athletes", "#journal", "#unmatched")) {
      browser.awaitText(part, MARKUP);
    }
    assertThat(browser.run("return document.images.length")).isEqualTo(0L);
    browser.open(mock.url() + "/_mock/ui/?partner=" + URLEncoder.encode(MARKUP, UTF_8));
    browser.awaitText("#trouble", "There is no partner \"" + MARKUP);
  }

  @Test
  void longestTextsFitAPhone() throws Exception {
    open(", \"name\": \"%s\"".formatted("W".repeat(200)));
    mock.post(path + "/users", Map.of("userId", "W".repeat(64), "firstName", "W".repeat(100)), 201);
    String other = "W".repeat(64);
    mock.post("/_mock/partners", Map.of("clientId", other), 201);
    call("activate-user/" + "W".repeat(600));
    browser.awaitText("#journal", "400");

    browser.assertFits("dashboard-long-texts");
    mock.send("DELETE", "/_mock/partners/" + other, "");
  }

  /** The light picture at 1280 pixels is the one in the README. */
  @Test
  void showsAPartnersDayInLightAndDark() throws Exception {
    try (var own =
        new RunningMock(
            DocPage.mock(DocPage.command("docs/dashboard.md", "sample-config"), Kit.ROOT))) {
      String dev = "/_mock/partners/dev";
      String complete = "/_mock/handshakes/" + own.handshake("dev", "dev-secret") + "/complete";
      own.post(complete, Map.of("userId", "newcomer"), 200);
      own.post(dev + "/faults", Map.of("status", 503, "when", "after", "times", 1), 201);
      for (String userId : List.of("newcomer", "newcomer", "former")) {
        own.call("dev", "dev-secret", "GET", "activate-user/" + userId);
      }
      own.post(dev + "/clock", Map.of("advance", "P4M"), 200);
      own.post(dev + "/faults", Map.of("operation", "event-list", "drop", true, "times", 3), 201);
      own.handshake("dev", "dev-secret");
      own.send("PATCH", dev, "{\"assumptions\": {\"eventListLag\": \"10s\"}}");
      browser.open(own.url() + "/");
      browser.awaitText("#findings", "activated-twice", "newcomer was activated again");
      browser.awaitText("#journal", "403", "former was removed");
      Set<Object> backgrounds = new HashSet<>();
      for (String scheme : List.of("dark", "light")) {
        browser.preferColours(scheme);
        browser.assertFits("dashboard-" + scheme);
        backgrounds.add(browser.find("article").getCssValue("background-color"));
      }
      assertThat(backgrounds).hasSize(2);

      fill("#partner", "strict");
      browser.awaitText("#client-secret", "strict-secret");
      browser.reload();
      browser.awaitText("#limit", "60 per minute");
      own.program.stop();
      browser.awaitText("#trouble", "does not answer");
      browser.resize(360, 640);
      browser.run("scrollTo(0, document.body.scrollHeight)");
      assertThat(browser.isInView("#trouble")).isTrue();
    }
  }

  @Test
  void behindAProxyItAsksForTheTokenAndLeadsThroughTheForm() throws Exception {
    try (var guarded = new RunningMock("--control-token", "t0ken");
        var proxy = new PrefixProxy(guarded.url())) {
      browser.open(proxy.url() + "/");
      browser.awaitText("#locked", "asks for a token");
      browser.press("wröng" + ENTER);
      browser.awaitText("#token-error", "does not accept");
      browser.assertFits("dashboard-token");
      browser.press("t0ken" + ENTER);
      browser.awaitText("#base-url", proxy.url());

      browser.reload();
      browser.awaitText("h1", "Demo Coaching");
      push("#onboard");
      browser.awaitText("#status", "Handshake started");
      browser.press(ENTER);
      browser.goOnInTheNewTab();
      browser.awaitText("h1", "Demo Coaching");
      browser.follow("[value=sample]");
      browser.follow("[value=register]");
      assertThat(browser.url()).startsWith(proxy.url() + "/_mock/landing?authorizationCode=");
      assertThat(browser.text("pre"))
          .startsWith("curl -sS -u demo '" + proxy.url() + "/user/partner/");

      browser.open(proxy.url() + "/_mock/ui/#token=t0ken");
      browser.awaitText("#athletes", "Sample Athlete", "linked");
      assertThat(browser.url()).doesNotContain("t0ken");
      browser.open("about:blank");
    }
  }

  private void open(String moreSettings) throws Exception {
    String settings =
        "{\"clientSecret\": \"s ö\", \"clock\": {\"now\": \"2024-01-31T10:00Z\", \"frozen\": true}";
    clientId =
        mock.post("/_mock/partners", settings + moreSettings + "}", 201).get("clientId").asText();
    path = "/_mock/partners/" + clientId;
    browser.open(mock.url() + "/_mock/ui/?partner=" + clientId);
    browser.awaitText("#client-id", clientId);
  }

  private static void beginImport(Path list) {
    push("#import");
    browser.find("[name=list]").sendKeys(list.toString());
    push("#import-form button");
  }

  private int call(String operation) throws Exception {
    return mock.call(clientId, "s ö", "GET", operation).status();
  }

  private static void push(String button) {
    fill(button, ENTER.toString());
  }

  /** Tab selects what a field holds, so that typing replaces it. */
  private static void fill(String field, String keys) {
    browser.tabTo(field);
    browser.press(keys);
  }

  private static String timeline() {
    return browser.find(".timeline").getDomAttribute("aria-label");
  }
}
