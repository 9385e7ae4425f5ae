package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Browser;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.mock.junit.MockException;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TemporaryChanges;
import io.tredictkit.mock.junit.TredictMock;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;

/** One run: plays the chosen stories, and leaves the mock as it found it. */
public final class Check {
  private final Settings settings;
  private final Progress progress;
  private final Programme programme;
  private final AtomicReference<CannotRun> stopped = new AtomicReference<>();
  private final long start = System.nanoTime();
  private final Map<String, Result> known = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();

  public Check(Settings settings, Progress progress) {
    this.settings = settings;
    this.progress = progress;
    this.programme = new Programme(settings);
    notes.addAll(settings.notes());
  }

  /** Uses the mock that the settings name. */
  public Results run() {
    Browser.warmUp();
    try (TredictMock mock = Mocks.open(settings.mock())) {
      return run(Mocks.partner(mock, settings.mock(), settings.backend().landingUrl()));
    } catch (CannotRun e) {
      stopped.compareAndSet(null, e);
      return results();
    }
  }

  public Results run(MockPartner partner) {
    try (TemporaryChanges changes = partner.temporaryChanges()) {
      Mocks.requireRealTime(partner);
      // Neither may disturb a story that is not about it.
      changes.partner().rateLimit(Integer.MAX_VALUE, Duration.ofSeconds(1));
      changes.partner().eventListLag(Duration.ZERO);
      try (Session session = new Session(settings, partner, stopped)) {
        play(session);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      stop();
    } catch (CannotRun | UncheckedIOException | MockException | CompletionException e) {
      stopped.compareAndSet(null, CannotRun.from(e));
    }
    return results();
  }

  /** From any thread: makes {@link #run} clean up and return soon. */
  public void stop() {
    stopped.compareAndSet(null, new CannotRun("it was interrupted"));
  }

  private void play(Session session) {
    Stage stage = new Stage(session, programme);
    Scoreboard scoreboard = new Scoreboard(session, stage, programme, progress);
    try {
      new Rehearsal(session, stage, programme, progress).run();
      stage.onEachTick(scoreboard::update);
      new Rounds(session, stage, programme).play();
      stage.tick();
      scoreboard.finish();
      notes.addAll(scoreboard.notes());
    } catch (CannotRun early) {
      if (!stage.isRehearsing) {
        scoreboard.reportTheFindings();
      }
      throw early;
    } finally {
      known.putAll(scoreboard.results());
      stage.stop(stage.plays());
    }
  }

  /** The scenarios in their order, and then what the made-up stories have shown. */
  private Results results() {
    Optional<CannotRun> cause = Optional.ofNullable(stopped.get());
    String why = "The check could not run: " + cause.map(CannotRun::forReports).orElse("");
    Map<String, Result> all = new LinkedHashMap<>();
    programme.scenarios.forEach(each -> all.put(each.name(), Result.skipped(each.name(), why)));
    if (programme.listsStories && cause.isPresent()) {
      all.put(Scenario.STORIES, Result.skipped(Scenario.STORIES, why));
    }
    all.putAll(known);
    return new Results(
        List.copyOf(all.values()),
        List.copyOf(notes),
        Duration.ofNanos(System.nanoTime() - start),
        cause);
  }
}
