package io.tredictkit.check.internal.settings;

import static io.tredictkit.check.internal.settings.Setting.BUDGET;
import static io.tredictkit.check.internal.settings.Setting.CLIENT_SECRET;
import static io.tredictkit.check.internal.settings.Setting.CONTROL_TOKEN;
import static io.tredictkit.check.internal.settings.Setting.HOST;
import static io.tredictkit.check.internal.settings.Setting.MOCK;
import static io.tredictkit.check.internal.settings.Setting.ONLY;
import static io.tredictkit.check.internal.settings.Setting.PORT;
import static io.tredictkit.check.internal.settings.Setting.SEED;
import static io.tredictkit.check.internal.settings.Setting.SKIP;
import static io.tredictkit.check.internal.settings.Setting.STORY;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.story.Scenario;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the settings that another one leaves without effect, so that none is ignored silently. */
final class UnusedSettings {
  private UnusedSettings() {}

  /** Returns a note for each, or refuses two that contradict each other. */
  static List<String> check(Choices choices, Settings.Selection selection) {
    return Stream.concat(ofTheMock(choices).stream(), ofTheSelection(choices, selection).stream())
        .toList();
  }

  private static List<String> ofTheMock(Choices choices) {
    Optional<Given> running = choices.get(MOCK);
    if (running.isEmpty()) {
      if (choices.get(CONTROL_TOKEN).isPresent()) {
        throw choices.get(CONTROL_TOKEN).get().mistake("goes with --mock");
      }
      return List.of();
    }
    for (Given address : choices.allOf(PORT, HOST)) {
      // A flag wins over the file.
      if (address.isFlag() || !running.get().isFlag()) {
        throw address.mistake("has no effect with --mock, whose URL says where the mock is");
      }
    }
    return leftOut(choices, MOCK, "names a mock that is set up already", PORT, HOST, CLIENT_SECRET);
  }

  private static List<String> ofTheSelection(Choices choices, Settings.Selection selection) {
    String noStories = "leaves out \"" + Scenario.STORIES + "\"";
    if (selection.story().isPresent()) {
      return leftOut(choices, STORY, "plays only its own story", ONLY, SKIP, SEED, BUDGET);
    }
    if (selection.skip().contains(Scenario.STORIES)) {
      return leftOut(choices, SKIP, noStories, SEED, BUDGET);
    }
    if (!selection.only().isEmpty() && !selection.only().contains(Scenario.STORIES)) {
      return leftOut(choices, ONLY, noStories, SEED, BUDGET);
    }
    return selection.budget().isZero()
        ? leftOut(choices, BUDGET, "leaves no time for longer stories", SEED)
        : List.of();
  }

  private static List<String> leftOut(
      Choices choices, Setting cause, String reason, Setting... unused) {
    String because = " has no effect, because " + choices.get(cause).orElseThrow().source();
    return choices.allOf(unused).stream()
        .map(given -> Text.line(given.source() + because + " " + reason + "."))
        .toList();
  }
}
