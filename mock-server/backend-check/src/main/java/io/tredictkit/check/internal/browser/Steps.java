package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.browser.tab.Request;
import io.tredictkit.check.internal.browser.tab.StepFailed;
import io.tredictkit.check.internal.browser.tab.Tab;
import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes a customer's steps in one tab, in the same way for every kind of browser. */
final class Steps {
  /** What a {@code run} step does. */
  interface Runner {
    /** Returns whether the steps go on. */
    boolean run(List<String> command, Path folder) throws InterruptedException;
  }

  private interface Attempt {
    boolean succeeds() throws IOException;
  }

  private static final Pattern FORM_ADDRESS =
      Pattern.compile(
          "https?://[^\\s\"'<>\\\\?]{1,500}\\?(?:[^\\s\"'<>\\\\]{1,500}[&;])?registerCode=\\w+");
  private static final Duration ON_THE_LANDING_PAGE = Duration.ofSeconds(1);
  private static final int MOST_ROUNDS = 100;

  private final Site site;
  private final String customer;
  private final Duration patience;
  private final Tab tab;
  private final Activity activity;

  Steps(Site site, String customer, Duration patience, Tab tab, Activity activity) {
    this.site = site;
    this.customer = customer;
    this.patience = patience;
    this.tab = tab;
    this.activity = activity;
  }

  void take(List<Step> steps, Runner runner) throws IOException, InterruptedException {
    for (Step step : steps) {
      activity.beginStep(step instanceof Step.Press);
      if (step instanceof Step.Request request) {
        send(request.method(), site.resolve(named(request.url())).toURL(), named(request.body()));
      } else if (step instanceof Step.Fill fill) {
        for (Map.Entry<String, String> field : fill.fields().entrySet()) {
          fill(field.getKey(), named(field.getValue()));
        }
      } else if (step instanceof Step.Press press) {
        press(named(press.button()));
      } else if (step instanceof Step.Run run
          && !runner.run(run.command().stream().map(this::named).toList(), run.folder())) {
        return;
      }
    }
  }

  void open(URI url) throws IOException, InterruptedException {
    send("GET", url.toURL(), "");
    lingerOnTheLandingPage();
  }

  void arriveFromAnotherSite(URI url) throws IOException, InterruptedException {
    tab.arriveFromAnotherSite(url.toURL());
    settle();
    lingerOnTheLandingPage();
  }

  /** The backend may redirect to the form, or show its address in a link, a script or JSON. */
  void goOnToTheForm() throws IOException, InterruptedException {
    keepTrying(() -> activity.hasReachedForm() || formAddress().isPresent());
    Optional<String> address = activity.hasReachedForm() ? Optional.empty() : formAddress();
    if (address.isPresent()) {
      send("GET", new URL(address.get()), "");
    }
  }

  private void send(String method, URL url, String body) throws IOException, InterruptedException {
    if (!(method.equals("POST") && body.isEmpty() && tab.submitFormFor(url))) {
      Map<String, String> headers = new HashMap<>();
      if (!method.equals("GET")) {
        headers.put("Origin", Origin.address(url));
      }
      if (!body.isEmpty()) {
        boolean json = body.matches("(?s)\\{\\s*\".*");
        headers.put(
            "Content-Type", json ? "application/json" : "application/x-www-form-urlencoded");
      }
      tab.load(new Request(Request.Kind.PAGE, method, url, headers, body.getBytes(UTF_8)));
    }
    settle();
  }

  private void fill(String field, String value) throws IOException, InterruptedException {
    site.secrets().add(value);
    if (!keepTrying(() -> tab.fill(field, value))) {
      throw missing("field", field, tab.fieldNames());
    }
  }

  private void press(String button) throws IOException, InterruptedException {
    if (!keepTrying(() -> tab.press(button))) {
      throw missing("button", button, tab.buttonNames());
    }
    settle();
  }

  private Optional<String> formAddress() {
    Matcher address =
        FORM_ADDRESS.matcher(
            tab.source().replace("\\/", "/").replace("\\u003d", "=").replace("\\u0026", "&"));
    return address.find() ? Optional.of(address.group().replace("&amp;", "&")) : Optional.empty();
  }

  /** While a script may still change the page. It stops early enough not to look hung. */
  private boolean keepTrying(Attempt attempt) throws IOException, InterruptedException {
    long end = System.nanoTime() + patience.toNanos() / 2;
    boolean mayChange = true;
    while (!attempt.succeeds()) {
      if (!mayChange) {
        return false;
      }
      mayChange = tab.letScriptsWork() && System.nanoTime() < end;
      activity.awaitAnswers();
    }
    return true;
  }

  /** A single-page app may take a moment to start, before it passes the callback on. */
  private void lingerOnTheLandingPage() throws InterruptedException {
    long end = System.nanoTime() + ON_THE_LANDING_PAGE.toNanos();
    long before = activity.changes();
    boolean mayChange = true;
    while (mayChange && activity.pageHoldsTheCallback() && System.nanoTime() < end) {
      mayChange = tab.letScriptsWork();
    }
    if (activity.changes() != before) {
      settle();
    }
  }

  /** Waits until the requests are answered, and the scripts have sent no more. */
  private void settle() throws InterruptedException {
    long before = -1;
    for (int round = 0; round < MOST_ROUNDS && before != activity.changes(); round++) {
      activity.awaitAnswers();
      before = activity.changes();
      tab.letScriptsWork();
    }
  }

  private StepFailed missing(String kind, String name, List<String> there) {
    List<String> some =
        there.stream().filter(each -> !each.isEmpty()).distinct().limit(10).toList();
    String listed = some.isEmpty() ? "none" : "\"" + String.join("\", \"", some) + "\"";
    return new StepFailed(
        "the page has no %s \"%s\" (it has %s)".formatted(kind, name, site.secrets().hide(listed)));
  }

  private String named(String text) {
    return text.replace(Step.CUSTOMER, customer);
  }
}
