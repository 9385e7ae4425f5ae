package io.tredictkit.check.internal.run;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.rules.Finding;
import io.tredictkit.check.internal.rules.History;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Turns the stories on the stage into results, and reports each as soon as it is known. */
final class Scoreboard {
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(10);

  private final Session session;
  private final Stage stage;
  private final Programme programme;
  private final Progress progress;
  private final Map<String, Result> results = new LinkedHashMap<>();
  private Instant lastWord;

  Scoreboard(Session session, Stage stage, Programme programme, Progress progress) {
    this.session = session;
    this.stage = stage;
    this.programme = programme;
    this.progress = progress;
    this.lastWord = session.now();
  }

  /** A scenario is reported again if a late mistake changes its result. */
  void update() {
    for (Scenario scenario : programme.scenarios) {
      Optional<Play> play = stage.playOf(scenario.story());
      Optional<Gap> gap = stage.gapOf(scenario.story());
      Optional<Failure> failure = play.flatMap(this::failure);
      Outcome reported =
          results.containsKey(scenario.name()) ? results.get(scenario.name()).outcome() : null;
      if (gap.isPresent()) {
        if (reported == null) {
          report(Result.skipped(scenario.name(), gap.get().sentence()));
        }
      } else if (failure.isPresent()) {
        if (reported != failure.get().outcome()) {
          report(failure.get().result(scenario.name(), 0, session));
        }
      } else if (reported == null && play.filter(this::hasPassed).isPresent()) {
        report(passed(scenario, play.get()));
      }
    }
    if (session.deadlines.havePassed(LONGEST_SILENCE, lastWord)) {
      lastWord = session.now();
      progress.waiting(Scenario.STORIES, howItStands());
    }
  }

  /** Reports what the made-up stories have shown, once they are all over. */
  void finish() {
    update();
    if (programme.makesUpStories() && !reportTheFindings()) {
      report(storiesWithoutAFinding());
    } else if (programme.listsStories && !programme.makesUpStories()) {
      report(Result.skipped(Scenario.STORIES, Gap.SKIPPED.sentence()));
    }
  }

  /** Returns whether there is one that no scenario has shown already. */
  boolean reportTheFindings() {
    List<Failure> failures =
        stage.plays().stream().flatMap(play -> failure(play).stream()).toList();
    List<Story> named =
        failures.stream()
            .filter(each -> programme.scenarioOf(each.play().story).isPresent())
            .map(Failure::played)
            .toList();
    Map<String, Integer> counts = new HashMap<>();
    for (Finding<Failure> finding : Finding.of(failures)) {
      Failure shortest = finding.shortest();
      if (!named.contains(shortest.played())) {
        int number = counts.merge(shortest.mistake().toString(), 1, Integer::sum);
        report(
            shortest.result(
                shortest.mistake() + (number == 1 ? "" : "-" + number), finding.others(), session));
      }
    }
    return !counts.isEmpty();
  }

  Map<String, Result> results() {
    return results;
  }

  List<String> notes() {
    if (!programme.makesUpStories()) {
      return List.of();
    }
    List<Play> played = played();
    String untried =
        programme.stories.stream()
            .flatMap(story -> stage.gapOf(story).stream())
            .collect(groupingBy(Gap::inTheSummary, LinkedHashMap::new, counting()))
            .entrySet()
            .stream()
            .map(gap -> gap.getValue() + " " + gap.getKey())
            .collect(joining(", "));
    List<String> notes = new ArrayList<>();
    notes.add(
        "%s %s played, with --seed %s."
            .formatted(
                Text.stories(played.size()),
                played.size() == 1 ? "was" : "were",
                session.settings.selection().seed()));
    helpIn(played).ifPresent(notes::add);
    if (!untried.isEmpty()) {
      notes.add("Stories left untried: " + untried + ".");
    }
    return notes;
  }

  private Result storiesWithoutAFinding() {
    List<Play> played = played();
    if (played.stream().allMatch(play -> programme.scenarioOf(play.story).isPresent())) {
      return Result.skipped(Scenario.STORIES, "None could be played.");
    }
    String summary =
        played.stream().allMatch(play -> play.verdict().isEmpty())
            ? "The backend keeps all rules in " + Text.stories(played.size()) + "."
            : "They show no mistake besides those of the scenarios.";
    return new Result(
        Scenario.STORIES,
        Outcome.PASSED,
        summary + helpIn(played).map(help -> " " + help).orElse(""),
        List.of(),
        Duration.between(session.start, session.now()),
        List.of());
  }

  private Optional<String> helpIn(List<Play> played) {
    long helped = played.stream().filter(this::neededHelp).count();
    return helped == 0
        ? Optional.empty()
        : Optional.of(
            "In "
                + Text.stories(helped)
                + ", the call came with or just after a reload or a second cancellation.");
  }

  private Result passed(Scenario scenario, Play play) {
    History history = play.log.history();
    String passes = scenario.passesIf();
    String remark =
        Narration.neededHelp(history)
            .map(
                help ->
                    history.hasCall(call -> call.getsThrough() && help.wasUnderWayAt(call.at()))
                        ? " That came when the customer "
                            + Narration.helped(help)
                            + ", so that was probably needed."
                        : " That came just after the customer "
                            + Narration.helped(help)
                            + ", which may have been needed.")
            .orElse("");
    if (scenario.equals(Scenario.OUTAGE)) {
      remark =
          " The retry took %s.%s"
              .formatted(Text.seconds(RetryTime.of(play).orElse(Duration.ZERO)), remark);
    }
    return new Result(
        scenario.name(),
        Outcome.PASSED,
        passes.substring(0, 1).toUpperCase(Locale.ROOT) + passes.substring(1) + "." + remark,
        List.of(),
        Duration.between(play.start, session.now()),
        new Timeline(play, session, Optional.empty()).events());
  }

  private String howItStands() {
    List<Play> plays = played();
    long failed = plays.stream().filter(play -> failure(play).isPresent()).count();
    List<Play> waiting =
        plays.stream()
            .filter(play -> play.verdict().isEmpty() && play.log.breach().isPresent())
            .toList();
    Instant deadline = Deadlines.latest(waiting.stream().map(Play::deadline));
    long left = Math.max(0, Duration.between(session.now(), deadline).toSeconds());
    return "%s begun, %s failed, %s waiting for the backend%s."
        .formatted(
            plays.size(),
            failed,
            waiting.size(),
            waiting.isEmpty() ? "" : ", which has " + left + " s left");
  }

  private List<Play> played() {
    return stage.plays().stream()
        .filter(play -> play.counts && stage.gapOf(play.story).isEmpty())
        .toList();
  }

  private boolean hasPassed(Play play) {
    return play.verdict().isEmpty() && play.isOver();
  }

  private boolean neededHelp(Play play) {
    return play.verdict().isEmpty() && Narration.neededHelp(play.log.history()).isPresent();
  }

  private Optional<Failure> failure(Play play) {
    return play.verdict(Verdict.Broken.class)
        .filter(broken -> play.counts)
        .map(
            broken ->
                new Failure(
                    play,
                    broken,
                    !programme.stories.contains(play.story),
                    stage.hasFailedSporadically(play)));
  }

  private void report(Result result) {
    results.put(result.name(), result);
    lastWord = session.now();
    progress.ended(result);
  }
}
