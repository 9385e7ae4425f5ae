package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Browser;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockException;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TemporaryChanges;
import io.tredictkit.mock.junit.TredictMock;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;

/** One run: plays the chosen scenarios round by round, and leaves the mock as it found it. */
public final class Check {
  private final Settings settings;
  private final Progress progress;
  private final List<Scenario> scenarios;
  private final AtomicReference<CannotRun> stopped = new AtomicReference<>();
  private final long start = System.nanoTime();

  public Check(Settings settings, List<Scenario> all, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    Settings.Selection chosen = settings.selection();
    this.scenarios =
        all.stream()
            .filter(
                each ->
                    chosen.only().isEmpty()
                        ? chosen.harsh() || !each.harsh()
                        : chosen.only().contains(each.name()))
            .toList();
  }

  /** Uses the mock that the settings name. */
  public Results run() {
    Browser.warmUp();
    try (TredictMock mock = Mocks.open(settings.mock())) {
      return run(Mocks.partner(mock, settings.mock(), settings.backend().landingUrl()));
    } catch (CannotRun e) {
      stopped.compareAndSet(null, e);
      return results(Map.of());
    }
  }

  public Results run(MockPartner partner) {
    try (TemporaryChanges changes = partner.temporaryChanges()) {
      Mocks.requireRealTime(partner);
      // Neither may disturb a scenario that is not about it.
      changes.partner().rateLimit(Integer.MAX_VALUE, Duration.ofSeconds(1));
      changes.partner().eventListLag(Duration.ZERO);
      return play(new Session(settings, partner, progress, stopped));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop();
    } catch (CannotRun | UncheckedIOException | MockException e) {
      stopped.compareAndSet(null, asCause(e));
    }
    return results(Map.of());
  }

  /** From any thread: makes {@link #run} clean up and return soon. */
  public void stop() {
    stopped.compareAndSet(null, new CannotRun("it was interrupted"));
  }

  private Results play(Session session) {
    List<ScenarioRun> all = scenarios.stream().map(each -> new ScenarioRun(each, session)).toList();
    all.forEach(run -> session.runs.put(run.scenario.name(), run));
    for (Round round : Round.values()) {
      sideBySide(all.stream().filter(run -> run.scenario.round() == round).toList(), session);
    }
    if (session.stopped().isEmpty()) {
      session.journal.collect();
    }
    all.stream().filter(ScenarioRun::failsAfterAll).forEach(run -> progress.ended(run.result()));
    return results(session.runs);
  }

  private void sideBySide(List<ScenarioRun> round, Session session) {
    List<CompletableFuture<Void>> playing = new ArrayList<>();
    for (ScenarioRun run : session.stopped().isEmpty() ? round : List.<ScenarioRun>of()) {
      Optional<String> why = whySkipped(run.scenario, session);
      if (why.isPresent()) {
        run.skip(why.get());
        progress.ended(run.result());
      } else {
        String name = "tredict-check " + run.scenario.name();
        playing.add(
            CompletableFuture.runAsync(
                () -> play(run, session), task -> new Thread(task, name).start()));
      }
    }
    CompletableFuture<Void> all =
        CompletableFuture.allOf(playing.toArray(CompletableFuture<?>[]::new));
    try {
      all.get();
    } catch (InterruptedException e) {
      stop();
      all.join();
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    }
  }

  private Optional<String> whySkipped(Scenario scenario, Session session) {
    if (settings.selection().skip().contains(scenario.name())) {
      return Optional.of("It is left out by --skip.");
    }
    return session.runs.values().stream()
        .filter(run -> run.scenario.round() == Round.FIRST && run.isBad())
        .findFirst()
        .map(run -> run.scenario.name() + " did not pass.");
  }

  private void play(ScenarioRun run, Session session) {
    try {
      run.play();
      progress.ended(run.result());
    } catch (CannotRun | UncheckedIOException | MockException e) {
      session.stop(asCause(e));
    } finally {
      // Another scenario may be waiting for this one's end.
      if (!run.hasEnded()) {
        session.stop(new CannotRun("a scenario broke down"));
      }
    }
  }

  private Results results(Map<String, ScenarioRun> runs) {
    Optional<CannotRun> cause = Optional.ofNullable(stopped.get());
    String why = "The check could not run: " + cause.map(CannotRun::forReports).orElse("");
    return new Results(
        scenarios.stream()
            .map(Scenario::name)
            .map(
                name ->
                    Optional.ofNullable(runs.get(name))
                        .filter(ScenarioRun::hasEnded)
                        .map(ScenarioRun::result)
                        .orElseGet(() -> Result.skipped(name, why)))
            .toList(),
        Duration.ofNanos(System.nanoTime() - start),
        cause);
  }

  private static CannotRun asCause(RuntimeException e) {
    return e instanceof CannotRun cause
        ? cause
        : new CannotRun("the mock failed: " + e.getMessage());
  }
}
