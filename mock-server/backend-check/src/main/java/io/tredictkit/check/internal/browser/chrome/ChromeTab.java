package io.tredictkit.check.internal.browser.chrome;

import static io.tredictkit.check.internal.browser.chrome.DevTools.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.tredictkit.check.internal.browser.tab.Gate;
import io.tredictkit.check.internal.browser.tab.Request;
import io.tredictkit.check.internal.browser.tab.StepFailed;
import io.tredictkit.check.internal.browser.tab.Tab;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A tab in the real browser, with its popups. The steps go on in the newest of them. */
final class ChromeTab implements Tab {
  private record Window(String target, String session) {}

  private static final Gson GSON = new Gson();
  private static final String CONTROLS = readControls();
  private static final int SECONDS_FOR_A_SCRIPT = 30;
  private static final int MOST_MOMENTS = 3;

  /** A service worker would send the page's requests past the check. */
  private static final String NO_SERVICE_WORKER =
      "if (navigator.serviceWorker) navigator.serviceWorker.register = () => new Promise(() => {})";

  private final DevTools devTools;
  private final Backlog backlog = new Backlog();
  private final Handover handover;
  private final List<Window> windows = new CopyOnWriteArrayList<>();

  ChromeTab(DevTools devTools, Gate gate) {
    this.devTools = devTools;
    this.handover = new Handover(devTools, gate, backlog);
  }

  /** Takes over a new page, which waits for this. */
  void adopt(String target, String session) {
    devTools.listen(session, (event, details) -> on(session, event, details));
    devTools.tell(session, "Fetch.enable", Map.of());
    devTools.tell(session, "Network.enable", Map.of("maxTotalBufferSize", 0));
    devTools.tell(session, "Network.setCacheDisabled", Map.of("cacheDisabled", true));
    devTools.tell(session, "Page.enable", Map.of());
    devTools.tell(
        session, "Page.addScriptToEvaluateOnNewDocument", Map.of("source", NO_SERVICE_WORKER));
    devTools.tell(session, "Runtime.runIfWaitingForDebugger", Map.of());
    windows.add(new Window(target, session));
  }

  void lose(String target) {
    windows.removeIf(window -> window.target().equals(target));
  }

  @Override
  public void load(Request request) {
    closePopups();
    handover.sendAsNextPage(request);
    JsonObject loaded = navigate(request.url().toString());
    if (!loaded.has("loaderId") && !loaded.has("errorText")) {
      // Only the part after the # has changed.
      backlog.expectPage();
      devTools.call(session(), "Page.reload", Map.of());
    }
  }

  @Override
  public void arriveFromAnotherSite(URL url) {
    closePopups();
    navigate(Handover.ANOTHER_SITE);
    run("goTo", url.toString());
  }

  @Override
  public boolean submitFormFor(URL url) {
    return succeeded(run("submitFormFor", url.toString()));
  }

  @Override
  public boolean fill(String field, String value) {
    return succeeded(run("fill", field, value));
  }

  @Override
  public boolean press(String button) {
    return succeeded(run("press", button));
  }

  @Override
  public List<String> fieldNames() {
    return texts(run("fieldNames"));
  }

  @Override
  public List<String> buttonNames() {
    return texts(run("buttonNames"));
  }

  @Override
  public String source() {
    return run("source").map(JsonElement::getAsString).orElse("");
  }

  @Override
  public boolean letScriptsWork() throws InterruptedException {
    backlog.awaitArrivals();
    Optional<JsonElement> hasScripts;
    int moments = 0;
    do {
      hasScripts = run("waitAMoment");
    } while ((backlog.awaitArrivals() || hasScripts.isEmpty()) && ++moments < MOST_MOMENTS);
    return hasScripts.map(JsonElement::getAsBoolean).orElse(true);
  }

  @Override
  public void close() {
    windows.forEach(this::close);
  }

  private void closePopups() {
    windows.stream().skip(1).toList().forEach(this::close);
  }

  private void close(Window window) {
    windows.remove(window);
    devTools.tell(DevTools.BROWSER, "Target.closeTarget", Map.of("targetId", window.target()));
  }

  private void on(String session, String event, JsonObject details) {
    switch (event) {
      case "Fetch.requestPaused" -> handover.take(session, details);
      case "Network.requestWillBeSent" -> {
        // A worker reports the end of its own script to no one.
        if (!text(details, "loaderId").isEmpty()) {
          backlog.announced(text(details, "requestId"));
        }
      }
      case "Network.responseReceived", "Network.loadingFinished", "Network.loadingFailed" ->
          backlog.ended(text(details, "requestId"));
      case "Page.frameRequestedNavigation", "Page.windowOpen" -> {
        if (text(details, "url").startsWith("http")) {
          backlog.expectPage();
        }
      }
      case "Page.navigatedWithinDocument" -> backlog.expectNoPage();
      case "Page.javascriptDialogOpening" ->
          devTools.tell(session, "Page.handleJavaScriptDialog", Map.of("accept", true));
      case "Inspector.targetCrashed" -> {
        windows.removeIf(window -> window.session().equals(session));
        devTools.forget(session);
      }
      default -> {}
    }
  }

  private JsonObject navigate(String url) {
    return devTools.call(session(), "Page.navigate", Map.of("url", url));
  }

  /** Calls a function of controls.js. Empty if the page went away meanwhile. */
  private Optional<JsonElement> run(String function, String... arguments) {
    String call =
        "(() => {%s; return %s(...%s);})()".formatted(CONTROLS, function, GSON.toJson(arguments));
    Map<String, ?> parameters =
        Map.of(
            "expression", call, "returnByValue", true, "awaitPromise", true, "userGesture", true);
    CompletableFuture<JsonObject> result = devTools.ask(session(), "Runtime.evaluate", parameters);
    try {
      return Optional.ofNullable(awaitScript(result).getAsJsonObject("result").get("value"));
    } catch (DevTools.Refused e) {
      return Optional.empty();
    }
  }

  /** The browser holds a call back while the next page is awaited, so that time does not count. */
  private JsonObject awaitScript(CompletableFuture<JsonObject> result) {
    int seconds = 0;
    while (!result
        .handle((value, failure) -> true)
        .completeOnTimeout(false, 1, TimeUnit.SECONDS)
        .join()) {
      seconds = backlog.isWaitingForTheCheck() ? 0 : seconds + 1;
      if (seconds == SECONDS_FOR_A_SCRIPT) {
        throw new StepFailed("the page kept the browser busy for " + SECONDS_FOR_A_SCRIPT + " s");
      }
    }
    return DevTools.await(result);
  }

  private String session() {
    return windows.stream()
        .reduce((older, newer) -> newer)
        .orElseThrow(() -> new StepFailed("the tab has closed or crashed"))
        .session();
  }

  /** The outcome is true, false, or an object that says what is wrong. */
  private static boolean succeeded(Optional<JsonElement> outcome) {
    if (outcome.orElse(null) instanceof JsonObject failure) {
      String name = text(failure, "name");
      throw switch (text(failure, "wrong")) {
        case "choice" -> StepFailed.noSuchChoice(name);
        case "element" -> StepFailed.noField(name);
        default -> StepFailed.invalid(name);
      };
    }
    return outcome.map(JsonElement::getAsBoolean).orElse(false);
  }

  private static List<String> texts(Optional<JsonElement> array) {
    return array.stream()
        .flatMap(all -> all.getAsJsonArray().asList().stream())
        .map(JsonElement::getAsString)
        .toList();
  }

  private static String readControls() {
    try (InputStream source = requireNonNull(ChromeTab.class.getResourceAsStream("controls.js"))) {
      return new String(source.readAllBytes(), UTF_8).replaceAll("(?m)^export ", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
