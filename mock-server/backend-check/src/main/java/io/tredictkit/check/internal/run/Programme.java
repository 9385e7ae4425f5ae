package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Stories;
import io.tredictkit.check.internal.story.Story;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which stories a run is to play. */
final class Programme {
  /** Those that the reports list. */
  final List<Scenario> scenarios;

  /** Whether the reports list the made-up stories. */
  final boolean listsStories;

  /** The scenarios' stories and the short ones, in the order in which they begin. */
  final Set<Story> stories = new LinkedHashSet<>();

  private final Settings settings;
  private final Set<String> skipped;

  Programme(Settings settings) {
    this.settings = settings;
    Settings.Selection chosen = settings.selection();
    skipped = chosen.skip();
    scenarios =
        chosen
            .story()
            .map(story -> List.of(Scenario.replay(story)))
            .orElseGet(() -> Scenario.ALL.stream().filter(each -> isChosen(each.name())).toList());
    listsStories = chosen.story().isEmpty() && isChosen(Scenario.STORIES);
    scenarios.forEach(scenario -> stories.add(scenario.story()));
    if (makesUpStories()) {
      stories.addAll(Stories.shortOnes());
    }
  }

  boolean makesUpStories() {
    return listsStories && !skipped.contains(Scenario.STORIES);
  }

  Stream<Story> longStories() {
    return makesUpStories() ? Stories.longOnes(settings.selection().seed()) : Stream.empty();
  }

  Optional<Scenario> scenarioOf(Story story) {
    return scenarios.stream().filter(scenario -> scenario.story().equals(story)).findFirst();
  }

  /** Why the settings do not allow this story, if they do not. */
  Optional<Gap> gap(Story story) {
    Settings.Backend backend = settings.backend();
    boolean isSkipped =
        scenarioOf(story)
            .map(scenario -> skipped.contains(scenario.name()))
            .orElseGet(
                () ->
                    Scenario.ALL.stream()
                        .anyMatch(each -> skipped.contains(each.name()) && each.covers(story)));
    if (isSkipped) {
      return Optional.of(Gap.SKIPPED);
    }
    if (story.has(Move.CANCEL) && backend.cancel().isEmpty()) {
      return Optional.of(Gap.needs(Setting.CANCEL.flag()));
    }
    if (story.has(Move.DELETE) && backend.deleteCustomer().isEmpty()) {
      return Optional.of(Gap.needs(Setting.DELETE_CUSTOMER.flag()));
    }
    if (story.has(Move.RESTART) && backend.restart().isEmpty()) {
      return Optional.of(Gap.needs(Setting.RESTART.flag()));
    }
    return Optional.empty();
  }

  /** Whether a report gives this story's result. */
  boolean counts(Story story) {
    return (makesUpStories() || stories.contains(story)) && gap(story).isEmpty();
  }

  Stream<Story> allowed() {
    return stories.stream().filter(story -> gap(story).isEmpty());
  }

  private boolean isChosen(String name) {
    Set<String> only = settings.selection().only();
    return only.isEmpty() || only.contains(name);
  }
}
