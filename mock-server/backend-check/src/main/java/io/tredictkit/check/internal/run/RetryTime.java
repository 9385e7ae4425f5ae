package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.check.internal.story.Story;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Measures how long the backend takes to retry, which is how long to watch for a wrong retry. The
 * first figure is that of the scenario {@code outage}. It grows if other errors take longer.
 */
record RetryTime(Stage stage, Deadlines time) {
  /** These are played in every run with faults, also if no report lists them. */
  static final List<Story> OF_ACTIVATIONS =
      List.of(Scenario.OUTAGE.story(), Story.parse("connect,finish+drop"));

  private static final Story OF_A_REMOVAL = Story.parse("connect,finish,cancel+503");

  /** From the fault to the call that got through, if there was one. */
  static Optional<Duration> of(Play play) {
    Optional<Call> success = play.log.history().lastCall(Call::getsThrough);
    return play.faults
        .strikes()
        .findFirst()
        .flatMap(strike -> success.map(call -> Duration.between(strike.at(), call.at())))
        .filter(length -> !length.isNegative());
  }

  void measure() {
    if (stage.playOf(Scenario.OUTAGE.story()).filter(RetryTime::isOpen).isEmpty()) {
      time.retryTimeIs(
          Stream.concat(OF_ACTIVATIONS.stream(), Stream.of(OF_A_REMOVAL))
              .flatMap(story -> stage.playOf(story).flatMap(RetryTime::of).stream())
              .max(Comparator.naturalOrder())
              .orElse(Duration.ZERO));
    }
  }

  private static boolean isOpen(Play play) {
    return play.verdict().isEmpty() && (play.isActing() || play.log.breach().isPresent());
  }
}
