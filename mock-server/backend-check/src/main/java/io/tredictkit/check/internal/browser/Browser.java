package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.embedded.EmbeddedEngine;
import io.tredictkit.check.internal.browser.tab.Profile;
import io.tredictkit.check.internal.browser.tab.StepFailed;
import io.tredictkit.check.internal.browser.tab.Threads;
import io.tredictkit.check.internal.settings.Step;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * One customer's browser. Each action starts at once on a thread of its own: in the first tab if
 * that is idle, and otherwise in a new one. Its future fails only with {@link CannotRun}.
 */
public final class Browser implements AutoCloseable {
  private interface Action {
    void run(Steps steps, Activity activity) throws IOException, InterruptedException;
  }

  private final Site site;
  private final String customer;
  private final Duration patience;
  private final Traffic traffic;
  private final Identity identity;
  private final Programs programs;
  private final Tabs tabs;
  private final Consumer<Browser> whenClosed;

  Browser(
      Site site,
      String customer,
      Duration patience,
      Profile profile,
      Consumer<Browser> whenClosed) {
    this.site = site;
    this.programs = new Programs(site.landingPage().toString());
    this.customer = customer;
    this.patience = patience;
    this.traffic = new Traffic(site.secrets());
    this.identity = new Identity(site.secrets());
    this.tabs = new Tabs(profile, activity -> new Network(site, traffic, identity, activity));
    this.whenClosed = whenClosed;
  }

  /** Loads HtmlUnit in the background, while the mock starts. */
  public static void warmUp() {
    Threads.POOL.execute(EmbeddedEngine::warmUp);
  }

  public Traffic traffic() {
    return traffic;
  }

  /** The headers that a program prints go with each later request. */
  public CompletableFuture<Visit> signIn(List<Step> signIn) {
    return start((steps, activity) -> steps.take(signIn, printingHeaders(activity)));
  }

  /** Treats programs as {@link #signIn} does. */
  public CompletableFuture<Visit> goToTheForm(List<Step> connect) {
    return start(
        (steps, activity) -> {
          steps.take(connect, printingHeaders(activity));
          steps.goOnToTheForm();
        });
  }

  /** What a program prints is ignored. If it fails, the steps end as if a request had no answer. */
  public CompletableFuture<Visit> perform(List<Step> act) {
    return start(
        (steps, activity) ->
            steps.take(
                act, (command, folder) -> run(command, folder, false, activity).exitCode() == 0));
  }

  public CompletableFuture<Visit> open(URI url) {
    return start((steps, activity) -> steps.open(url));
  }

  public CompletableFuture<Visit> openFromAnotherSite(URI url) {
    return start((steps, activity) -> steps.arriveFromAnotherSite(url));
  }

  public CompletableFuture<Visit> openInTwoTabs(URI url) {
    // A new tab takes a while, and the two requests should cross.
    var ready = new CountDownLatch(2);
    Action together =
        (steps, activity) -> {
          ready.countDown();
          ready.await(patience.toMillis(), TimeUnit.MILLISECONDS);
          steps.open(url);
        };
    return start(together).thenCombine(start(together), Visit::and);
  }

  /** Frees the tabs, and keeps the cookies and localStorage. */
  public void rest() {
    tabs.rest();
  }

  /** How long the backend, or a step's program, has kept this browser waiting by now. */
  public Duration keptWaiting() {
    return tabs.keptWaiting();
  }

  @Override
  public void close() {
    programs.close();
    tabs.close();
    whenClosed.accept(this);
  }

  /** What a program prints is ignored, and it must not fail. */
  CompletableFuture<Visit> administer(List<Step> task) {
    return start(
        (steps, activity) ->
            steps.take(
                task,
                (command, folder) ->
                    run(command, folder, false, activity).orStop().exitCode() == 0));
  }

  boolean isRunningAProgram() {
    return programs.isOneRunning();
  }

  private Steps.Runner printingHeaders(Activity activity) {
    return (command, folder) -> {
      identity.addHeaders(run(command, folder, true, activity).orStop().output());
      return true;
    };
  }

  private Programs.Ending run(
      List<String> command, Path folder, boolean keepOutput, Activity activity)
      throws InterruptedException {
    Activity.Wait wait = activity.beginProgram();
    Programs.Ending ending = programs.run(command, folder, keepOutput);
    wait.end(ending.exitCode() == 0 ? 0 : Visit.NO_ANSWER);
    return ending;
  }

  private CompletableFuture<Visit> start(Action action) {
    var activity = new Activity(patience);
    return tabs.take(activity)
        .map(
            slot ->
                CompletableFuture.supplyAsync(
                    () -> activity.visit(attempt(action, slot, activity)), Threads.POOL))
        .orElseGet(
            () ->
                CompletableFuture.completedFuture(
                    activity.visit(Optional.of("the browser is closed"))));
  }

  private Optional<String> attempt(Action action, Tabs.Slot slot, Activity activity) {
    try {
      action.run(new Steps(site, customer, patience, slot.tab(), activity), activity);
      return Optional.empty();
    } catch (CannotRun e) {
      throw e;
    } catch (StepFailed e) {
      // After a request without an answer, it is no wonder that the next button is missing.
      return activity.visit(Optional.empty()).errorStatus() == Visit.NO_ANSWER
          ? Optional.empty()
          : Optional.of(site.secrets().hide(String.valueOf(e.getMessage())));
    } catch (IOException | InterruptedException | RuntimeException | StackOverflowError e) {
      // The message may quote an address with its secrets. The exchanges have the details.
      return Optional.of(
          "the browser could not load a page (" + e.getClass().getSimpleName() + ")");
    } finally {
      tabs.giveBack(slot);
    }
  }
}
