package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The command ignores no flag silently. */
@OnlyInALongRun
class UnusedFlagsIT {
  @AutoClose private static final TredictMock MOCK = TredictMock.start();

  private final MockPartner partner = MOCK.newPartner();

  @Test
  void runningMockTakesNoPort() throws Exception {
    run("--port=1").assertRefused(2, "--port", "--mock");
  }

  @Test
  void runNamesTheFlagsThatItDidNotUse() throws Exception {
    Ending end = run("--client-secret=hunter22", "--only=reload", "--story=connect,finish");

    assertThat(end.exitCode()).as(end.errors()).isZero();
    assertThat(end.output())
        .containsPattern("--only .*--story")
        .containsPattern("--client-secret .*--mock")
        .doesNotContain("hunter22");
  }

  private Ending run(String... flags) throws Exception {
    try (var backend = new Backend(partner.baseUrl(), partner.clientId(), partner.clientSecret())) {
      ProcessBuilder command = Command.of(backend.flags(), flags);
      command
          .command()
          .addAll(
              List.of(
                  "--mock=" + MOCK.baseUrl(),
                  "--client-id=" + partner.clientId(),
                  "--quiet-period=0"));
      return Program.run(command);
    }
  }
}
