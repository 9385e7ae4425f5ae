package io.tredictkit.check;

import io.tredictkit.check.internal.run.Check;
import io.tredictkit.check.internal.run.Progress;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockPartner;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Runs the check without a JVM of its own. */
final class InProcess {
  private InProcess() {}

  static Choices leadingTo(Backend backend) {
    var choices = new Choices();
    choices.set(Setting.CONNECT, backend.url("/connect"));
    choices.set(Setting.LANDING_URL, backend.url("/landing"));
    choices.set(Setting.CANCEL, "POST " + backend.url("/cancel"));
    return choices;
  }

  static Choices from(Path config) {
    var choices = new Choices();
    choices.readConfig(config.toString());
    return choices;
  }

  static Results run(Choices choices, MockPartner partner) {
    var settings = Settings.of(choices);
    return new Check(settings, Progress.NONE).run(partner);
  }

  static Result named(String scenario, Results results) {
    return results.scenarios().stream().filter(r -> r.name().equals(scenario)).findAny().get();
  }

  /** For the message of an assertion. */
  static String describe(Results results) {
    return results.scenarios().stream()
        .map(result -> result.outcome() + " " + result.name() + ": " + result.message())
        .collect(Collectors.joining("\n"));
  }
}
