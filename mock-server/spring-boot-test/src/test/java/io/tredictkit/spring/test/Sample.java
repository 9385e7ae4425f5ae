package io.tredictkit.spring.test;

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
import org.springframework.core.NestedExceptionUtils;

/** The result of running a user's test classes. */
record Sample(EngineExecutionResults results) {
  private static final String RUN_AS_SAMPLE = "tredict.sample";

  /** Keeps an IDE from running a sample, some of which fail on purpose. */
  static final class Only implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return context.getConfigurationParameter(RUN_AS_SAMPLE).isPresent()
          ? ConditionEvaluationResult.enabled(null)
          : ConditionEvaluationResult.disabled("the enclosing class runs this sample");
    }
  }

  static Sample run(Class<?>... tests) {
    return run(Map.of(), tests);
  }

  static Sample run(Map<String, String> settings, Class<?>... tests) {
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

  void assertPassed(int tests) {
    assertThat(failures()).isEmpty();
    assertThat(results.testEvents().succeeded().count()).isEqualTo(tests);
  }

  /** The root cause of the only failure. */
  Throwable failure() {
    return NestedExceptionUtils.getMostSpecificCause(
        assertThat(failures()).singleElement().actual());
  }

  private List<Throwable> failures() {
    return results
        .allEvents()
        .failed()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow())
        .toList();
  }
}
