package io.tredictkit.check.internal.run;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.run.Result.Detail;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plays one scenario's script, and turns its end into a result. */
final class ScenarioRun {
  final Scenario scenario;
  private final Session session;
  private final Timeline timeline;
  private final Watch watch;
  private final Trial trial;
  private volatile @Nullable Verdict verdict;

  ScenarioRun(Scenario scenario, Session session) {
    this.scenario = scenario;
    this.session = session;
    this.timeline = new Timeline(session);
    this.watch = new Watch(session, timeline);
    this.trial = new Trial(scenario, session, timeline, watch);
  }

  void play() {
    timeline.begin();
    try {
      scenario.script().accept(trial);
      session.journal.collect();
      verdict = watch.brokenRule().orElseGet(this::passed);
    } catch (Verdict early) {
      verdict = early;
    } finally {
      timeline.end();
      trial.cleanUp();
    }
  }

  void skip(String why) {
    timeline.begin();
    timeline.end();
    verdict = new Verdict(Outcome.SKIPPED, why);
  }

  /** Returns whether a mistake has come to light since the scenario ended. */
  boolean failsAfterAll() {
    Verdict end = verdict;
    Optional<Verdict> late =
        end == null || end.outcome == Outcome.FAILED ? Optional.empty() : watch.brokenRule();
    if (late.isPresent()) {
      String message = late.get().getMessage() + " That came after the scenario's end.";
      verdict = new Verdict(Outcome.FAILED, message);
    }
    return late.isPresent();
  }

  boolean hasEnded() {
    return verdict != null;
  }

  boolean isBad() {
    Verdict end = verdict;
    return end != null && end.outcome.isBad();
  }

  Duration recoveredAfter() {
    return trial.recoveredAfter();
  }

  Result result() {
    Verdict end = requireNonNull(verdict);
    return new Result(
        scenario.name(),
        end.outcome,
        Text.line(String.valueOf(end.getMessage())),
        end.outcome.isBad() ? explain(end) : List.of(),
        timeline.length(),
        timeline.events());
  }

  private Verdict passed() {
    String what = scenario.passesIf();
    String sentence = what.substring(0, 1).toUpperCase(Locale.ROOT) + what.substring(1) + ".";
    return new Verdict(Outcome.PASSED, sentence + trial.remarks());
  }

  private List<Detail> explain(Verdict end) {
    Advice advice = requireNonNullElse(end.advice, scenario.advice());
    boolean timedOut = end.outcome == Outcome.TIMED_OUT;
    List<Detail> details = new ArrayList<>();
    details.add(new Detail("Done", "The check " + scenario.does() + "."));
    details.add(new Detail("Calls", timeline.calls(timedOut)));
    if (timedOut) {
      details.add(new Detail("Browser", timeline.lastRequests()));
    }
    details.add(new Detail("Cost", advice.cost()));
    details.add(new Detail("Fix", advice.fix()));
    if (!advice.assumption().isEmpty()) {
      details.add(new Detail("Assumed", advice.assumption()));
    }
    return details;
  }
}
