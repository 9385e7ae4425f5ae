package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.backends.BackendServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A backend that loses a callback now and then, as one does after a deadlock in its database. */
@TredictMockTest
@OnlyInALongRun
class SporadicFailureIT {
  private static final BackendSource LOSES_THE_SECOND_CALLBACK =
      BackendSource.QUEUE
          .replace("private final Host host;", "private final Host host; private int callbacks;")
          .replace("wish(link, customer);", "if (++callbacks != 2) wish(link, customer);");

  @Test
  void storyThatHasAlsoPassedIsNotBlamedAndCostsNoOtherItsTurn(
      MockPartner partner, @TempDir Path temp) throws Exception {
    try (var backend =
        new BackendServer(
            LOSES_THE_SECOND_CALLBACK.compile(),
            partner.baseUrl(),
            partner.clientId(),
            partner.clientSecret(),
            Duration.ofSeconds(1))) {
      String config = backend.checkConfig() + "only: [cancel, reconnect]\npatience: 5s";

      Results results =
          InProcess.run(
              InProcess.from(Files.writeString(temp.resolve("check.yaml"), config)), partner);

      Result lost = InProcess.named("cancel", results);
      assertThat(lost.outcome()).isEqualTo(Outcome.TIMED_OUT);
      assertThat(lost.message()).contains("deadlock").doesNotContain("--story");
      assertThat(InProcess.named("reconnect", results).outcome())
          .as(InProcess.describe(results))
          .isEqualTo(Outcome.PASSED);
    }
  }
}
