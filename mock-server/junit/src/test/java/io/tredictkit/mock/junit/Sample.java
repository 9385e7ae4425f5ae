package io.tredictkit.mock.junit;

import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import java.util.List;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;

/** The result of running a user's test class. */
record Sample(Events events, long passed) {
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
