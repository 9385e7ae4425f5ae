package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import io.tredictkit.testing.OnlyInALongRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** A backend that loses some callbacks, as one does after a deadlock in its database. */
@TredictMockTest
@Execution(ExecutionMode.CONCURRENT)
@OnlyInALongRun
class SporadicFailureIT {
  @TempDir private Path temp;

  @Test
  void actsThatHaveAlsoPassedAreNotBlamedAndCostNoStoryItsTurn(MockPartner partner)
      throws Exception {
    Results results = run(partner, "++callbacks == 2", "only: [cancel, reconnect]");

    assertIsSporadic(InProcess.named("cancel", results));
    assertThat(InProcess.named("reconnect", results).outcome())
        .as(InProcess.describe(results))
        .isEqualTo(Outcome.PASSED);
  }

  @Test
  void faultThatHasNotStruckIsNotBlamed(MockPartner partner) throws Exception {
    Results results = run(partner, "++callbacks > 1", "only: outage");

    assertIsSporadic(InProcess.named("outage", results));
  }

  private static void assertIsSporadic(Result result) {
    assertThat(result.outcome()).isEqualTo(Outcome.TIMED_OUT);
    assertThat(result.message()).contains("deadlock").doesNotContain("--story");
  }

  private Results run(MockPartner partner, String isLost, String only) throws Exception {
    BackendSource source =
        BackendSource.QUEUE
            .replace("private final Host host;", "private final Host host; private int callbacks;")
            .replace("wish(link, customer);", "if (!(" + isLost + ")) wish(link, customer);");
    try (var backend = source.serve(partner, Duration.ofSeconds(1))) {
      String config = backend.checkConfig() + "patience: 5s\nrecovery: 5s\n" + only;
      return InProcess.run(
          InProcess.from(Files.writeString(temp.resolve("check.yaml"), config)), partner);
    }
  }
}
