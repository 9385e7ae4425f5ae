package io.tredictkit.check.internal.settings;

import static io.tredictkit.check.internal.settings.Setting.BUDGET;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the settings that another one leaves without effect, so that none is ignored silently. */
final class UnusedSettings {
  private UnusedSettings() {}

  /** Refuses such a setting or, where the other one is meant to override it, returns a note. */
  static List<String> check(Choices choices, Settings.Selection selection) {
    if (choices.get(MOCK).isPresent()) {
      Optional<Given> address = choices.get(PORT).or(() -> choices.get(HOST));
      if (address.isPresent()) {
        throw address.get().mistake("has no effect with --mock, whose URL says where the mock is");
      }
    } else if (choices.get(CONTROL_TOKEN).isPresent()) {
      throw choices.get(CONTROL_TOKEN).get().mistake("goes with --mock");
    }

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
    Given stronger = choices.get(cause).orElseThrow();
    List<String> notes = new ArrayList<>();
    for (Given given : choices.allOf(unused)) {
      String complaint = "has no effect, because " + stronger.source() + " " + reason;
      // A report's --story is added to the command as it was, and a flag wins over the file.
      if (cause != STORY && (given.isFlag() || !stronger.isFlag())) {
        throw given.mistake(complaint);
      }
      notes.add(Text.line(given.source() + " " + complaint + "."));
    }
    return notes;
  }
}
