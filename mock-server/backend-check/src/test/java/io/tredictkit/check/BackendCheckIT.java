package io.tredictkit.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMockTest;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** The scenarios as dynamic tests. */
@TredictMockTest
@Execution(ExecutionMode.CONCURRENT)
class BackendCheckIT {
  @Test
  void eachScenarioPassesFailsOrIsAborted(MockPartner partner, @TempDir Path temp)
      throws Throwable {
    try (var backend = new Backend(partner, Mistake.CODE_IN_A_COOKIE)) {
      List<DynamicTest> tests =
          check(backend, partner)
              .only("onboarding", "code-stays-private", "reload", "cancel")
              .skip("reload")
              .quietPeriod(Duration.ZERO)
              .html(temp.resolve("report.html"))
              .run()
              .toList();

      assertThat(tests)
          .map(DynamicTest::getDisplayName)
          .containsExactly("onboarding", "code-stays-private", "reload", "cancel");
      tests.get(0).getExecutable().execute();
      assertThatThrownBy(tests.get(1).getExecutable()::execute)
          .isInstanceOf(AssertionFailedError.class)
          .hasMessageContainingAll("code-stays-private failed", "Fix: Keep the authorizationCode");
      assertThatThrownBy(tests.get(2).getExecutable()::execute).hasMessageContaining("--skip");
      assertThatThrownBy(tests.get(3).getExecutable()::execute)
          .isInstanceOf(TestAbortedException.class)
          .hasMessageContaining("--cancel");
      assertThat(temp.resolve("report.html")).content().contains("1 passed, 1 failed, 2 skipped");
    }
  }

  @Test
  void restIsSkippedIfOnboardingFails(MockPartner partner) throws Exception {
    try (var backend = new Backend(partner, Mistake.NEVER_ACTIVATES)) {
      assertThat(
              check(backend, partner)
                  .patience(Duration.ofSeconds(3))
                  .cancel("POST /cancel")
                  .run()
                  .skip(1)
                  .limit(20))
          .hasSize(20)
          .allSatisfy(
              test ->
                  assertThatThrownBy(test.getExecutable()::execute)
                      .hasMessage("onboarding did not pass."));
    }
  }

  @Test
  void backendThatDiesOnTheWayIsSaidToHaveCrashed(MockPartner partner) throws Exception {
    try (var backend = new Backend(partner)) {
      backend.route("/landing", exchange -> ForkJoinPool.commonPool().execute(backend::crash));

      assertThatThrownBy(
              check(backend, partner).only("outage").recovery(Duration.ofSeconds(9))::run)
          .hasMessageContaining("it answered before, so see whether its log shows a crash");
    }
  }

  @Test
  void checkThatCannotRunFailsTheFactory(MockPartner partner) throws Exception {
    try (var backend = new Backend(partner)) {
      assertThatThrownBy(check(backend, partner).connect(backend.url("/nope"))::run)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("/nope -> 404");
    }
  }

  private static BackendCheck check(Backend backend, MockPartner partner) {
    return BackendCheck.of(partner)
        .connect(backend.url("/connect"))
        .landingUrl(URI.create(backend.url("/landing")));
  }
}
