package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.settings.Step;
import io.tredictkit.testing.Kit;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Sites and steps, as a user's settings would give them. */
final class Sites {
  static final Duration PATIENCE = Duration.ofSeconds(10);
  static final Visit FINE = new Visit(Optional.empty(), 0, Optional.empty());

  private Sites() {}

  static Site at(URI landingUrl, Consumer<CannotRun> stop, String... otherOrigins) {
    var choices = new Choices();
    choices.set(Setting.LANDING_URL, landingUrl.toString());
    choices.set(Setting.CONNECT, "/connect");
    if (otherOrigins.length > 0) {
      choices.set(Setting.OTHER_ORIGINS, String.join(",", otherOrigins));
    }
    return new Site(Settings.of(choices), URI.create(Pages.MOCK), new Secrets(), stop);
  }

  static Step open(String url) {
    return new Step.Request("GET", url, "");
  }

  static Step press(String button) {
    return new Step.Press(button);
  }

  static Step fill(String field, String value) {
    return new Step.Fill(Map.of(field, value));
  }

  static Step shell(String script) {
    Kit.need("sh");
    return new Step.Run(List.of("sh", "-c", script), Path.of("").toAbsolutePath());
  }
}
