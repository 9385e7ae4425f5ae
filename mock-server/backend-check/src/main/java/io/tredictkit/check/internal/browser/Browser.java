package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.UnaryOperator;
import org.htmlunit.CookieManager;

/**
 * One customer's browser. It works on a thread of its own, one action after the other, so that a
 * scenario can go on watching the mock while a page hangs.
 *
 * <p>An action's result is what kept it from its end, if anything did. An error page is no such
 * thing.
 */
public final class Browser implements AutoCloseable {
  private interface Action {
    void run() throws IOException, InterruptedException;
  }

  static final String THREAD = "tredict-check-browser";

  private final Site site;
  private final String customer;
  private final Duration patience;
  private final Traffic traffic;
  private final CookieManager cookies = new CookieManager();
  private final Identity identity;
  private final HeaderProgram programs = new HeaderProgram();
  private final ExecutorService thread = Executors.newSingleThreadExecutor(Browser::daemon);
  private final List<Tab> tabs = new CopyOnWriteArrayList<>();
  private final Tab tab;

  public Browser(Site site, String customer, Duration patience) {
    this.site = site;
    this.customer = customer;
    this.patience = patience;
    this.traffic = new Traffic(site.secrets());
    this.identity = new Identity(site.secrets());
    this.tab = newTab();
  }

  /** Loads HtmlUnit in the background, which takes about as long as the mock's start. */
  public static void warmUp() {
    daemon(Tab::warmUp).start();
  }

  static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, THREAD);
    thread.setDaemon(true);
    return thread;
  }

  public Traffic traffic() {
    return traffic;
  }

  public CompletableFuture<Optional<String>> perform(List<Step> steps) {
    return later(() -> performNow(steps));
  }

  /** Afterwards {@link Traffic#form} says whether the steps have led there. */
  public CompletableFuture<Optional<String>> goToTheForm(List<Step> steps) {
    return later(
        () -> {
          traffic.reachedForm(null);
          performNow(steps);
          tab.goOnToTheForm();
        });
  }

  public CompletableFuture<Optional<String>> open(URI url) {
    return later(() -> tab.open(url));
  }

  public CompletableFuture<Optional<String>> openFromAnotherSite(URI url) {
    return later(() -> tab.arriveFromAnotherSite(url));
  }

  public CompletableFuture<Optional<String>> openInTwoTabs(URI url) {
    Tab second = newTab();
    return later(
        () -> {
          second.getReady();
          Thread beside = daemon(() -> attempt(() -> second.open(url)));
          beside.start();
          try {
            tab.open(url);
          } finally {
            beside.join();
          }
        });
  }

  /** How long the backend, or a step's program, has kept this browser waiting by now. */
  public Duration keptWaiting() {
    return traffic.pending.longest();
  }

  public boolean hasStrictCookies() {
    return identity.hasStrictCookies();
  }

  @Override
  public void close() {
    programs.close();
    tabs.forEach(Tab::disconnect);
    thread.execute(() -> tabs.forEach(Tab::close));
    thread.shutdown();
  }

  private Tab newTab() {
    Tab opened = new Tab(site, traffic, cookies, identity, patience);
    tabs.add(opened);
    return opened;
  }

  private void performNow(List<Step> steps) throws IOException, InterruptedException {
    UnaryOperator<String> named = text -> text.replace(Step.CUSTOMER, customer);
    for (Step step : steps) {
      if (step instanceof Step.Request request) {
        tab.send(
            new Step.Request(
                request.method(), named.apply(request.url()), named.apply(request.body())));
      } else if (step instanceof Step.Fill fill) {
        for (Map.Entry<String, String> field : fill.fields().entrySet()) {
          site.secrets().add(named.apply(field.getValue()));
          tab.fill(field.getKey(), named.apply(field.getValue()));
        }
      } else if (step instanceof Step.Press press) {
        tab.press(named.apply(press.button()));
      } else if (step instanceof Step.Run run) {
        run(run.command().stream().map(named).toList(), run.folder());
      }
    }
  }

  private void run(List<String> command, Path folder) throws InterruptedException {
    traffic.pending.begin();
    try {
      programs
          .run(command, folder)
          .forEach(line -> identity.addHeader(line.getKey(), line.getValue()));
    } finally {
      traffic.pending.end();
    }
  }

  private CompletableFuture<Optional<String>> later(Action action) {
    return CompletableFuture.supplyAsync(() -> attempt(action), thread);
  }

  private Optional<String> attempt(Action action) {
    try {
      action.run();
      return Optional.empty();
    } catch (CannotRun e) {
      throw e;
    } catch (StepFailed e) {
      return Optional.of(String.valueOf(e.getMessage()));
    } catch (IOException | InterruptedException | RuntimeException | StackOverflowError e) {
      // The message may quote an address with its secrets. The exchanges have the details.
      return Optional.of(
          "the browser could not load a page (" + e.getClass().getSimpleName() + ")");
    }
  }
}
