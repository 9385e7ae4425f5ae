package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A whole run.
 *
 * @param scenarios a result for each scenario, and for each mistake that only other stories show
 * @param notes sentences on what was played, and what was left untried
 * @param stopped why the run ended early, if it did
 */
public record Results(
    List<Result> scenarios, List<String> notes, Duration took, Optional<CannotRun> stopped) {
  public long count(Outcome outcome) {
    return scenarios.stream().filter(result -> result.outcome() == outcome).count();
  }

  public boolean anyIsBad() {
    return scenarios.stream().anyMatch(result -> result.outcome().isBad());
  }

  /** For example: 16 passed, 2 failed in 19.5 s. */
  public String summary() {
    return Stream.of(Outcome.values())
        .filter(outcome -> count(outcome) > 0)
        .map(outcome -> count(outcome) + " " + outcome.toString().replace('-', ' '))
        .collect(Collectors.joining(", ", "", " in " + Text.seconds(took)));
  }
}
