package io.tredictkit.mock.junit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** The result of running a user's test class. */
record Sample(Events events, long passed) {
  private static final String RUN_AS_SAMPLE = "tredict.sample";

  /** Keeps an IDE or a wide -Dit.test from running a sample, some of which fail on purpose. */
  static final class Only implements ExecutionCondition {
    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
      return context.getConfigurationParameter(RUN_AS_SAMPLE).isPresent()
          ? ConditionEvaluationResult.enabled(null)
          : ConditionEvaluationResult.disabled("the enclosing class runs this sample");
    }
  }

  static Sample run(Class<?> tests) {
    return run(tests, Map.of());
  }

  static Sample runInParallel(Class<?> tests, int threads) {
    String prefix = "junit.jupiter.execution.parallel.";
    return run(
        tests,
        Map.of(
            prefix + "enabled", "true",
            prefix + "mode.default", "concurrent",
            prefix + "config.strategy", "fixed",
            prefix + "config.fixed.parallelism", Integer.toString(threads)));
  }

  private static Sample run(Class<?> tests, Map<String, String> settings) {
    var results =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter(RUN_AS_SAMPLE, "true")
            .configurationParameters(settings)
            .selectors(selectClass(tests))
            .execute();
    return new Sample(results.allEvents(), results.testEvents().succeeded().count());
  }

  List<Throwable> failures() {
    return events
        .failed()
        .map(event -> event.getRequiredPayload(TestExecutionResult.class))
        .map(result -> result.getThrowable().orElseThrow())
        .toList();
  }
}
