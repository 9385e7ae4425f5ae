package io.tredictkit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** The result of running a user's test classes. */
public record Sample(EngineExecutionResults results) {
  private static final String RUN_AS_SAMPLE = "tredict.sample";

  /** Keeps an IDE or a wide -Dit.test from running a sample, some of which fail on purpose. */
  public static final class Only implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return context.getConfigurationParameter(RUN_AS_SAMPLE).isPresent()
          ? ConditionEvaluationResult.enabled(null)
          : ConditionEvaluationResult.disabled("the enclosing class runs this sample");
    }
  }

  public static Sample run(Class<?>... tests) {
    return run(Map.of(), tests);
  }

  public static Sample runInParallel(Class<?> tests, int threads) {
    String prefix = "junit.jupiter.execution.parallel.";
    return run(
        Map.of(
            prefix + "enabled", "true",
            prefix + "mode.default", "concurrent",
            prefix + "config.strategy", "fixed",
            prefix + "config.fixed.parallelism", Integer.toString(threads)),
        tests);
  }

  public static Sample run(Map<String, String> settings, Class<?>... tests) {
    return new Sample(
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter(RUN_AS_SAMPLE, "true")
            .configurationParameters(settings)
            .selectors(
                Stream.of(tests)
                    .map(DiscoverySelectors::selectClass)
                    .toArray(DiscoverySelector[]::new))
            .execute());
  }

  public long passed() {
    return results.testEvents().succeeded().count();
  }

  public void assertPassed(int tests) {
    assertThat(failures()).isEmpty();
    assertThat(passed()).isEqualTo(tests);
  }

  /** The root cause of the only failure. */
  public Throwable failure() {
    Throwable cause = assertThat(failures()).singleElement().actual();
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause;
  }

  public List<Throwable> failures() {
    return results
        .allEvents()
        .failed()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow())
        .toList();
  }
}
