package io.tredictkit.check;

import io.tredictkit.check.internal.run.Check;
import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Progress;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The check with every step, against a backend from its source, up to the first bad result. */
final class CheckRun implements Progress {
  /** Nobody waits 150 s for what a faulty backend will never do. */
  static final String SHORT_RECOVERY = "recovery: 20s";

  /** Just over the check's late effects and its list's lag. */
  private static final Duration SETTLE_TIME = Duration.ofSeconds(6);

  /**
   * Each text is a name, a summary and the flag for a replay. Only a run without an alarm has the
   * other two.
   */
  record Verdict(Optional<String> alarm, Optional<String> cannotRun, List<String> skipped) {
    static final Verdict CLEAN = new Verdict(Optional.empty(), Optional.empty(), List.of());
  }

  private final AtomicReference<Result> firstBad = new AtomicReference<>();
  private final Check check;

  private CheckRun(Settings settings) {
    check = new Check(settings, this);
  }

  /** {@code more} are lines for the config file, such as {@code seed: 3}. */
  static Verdict against(BackendSource source, TredictMock mock, String... more)
      throws IOException {
    MockPartner partner = mock.newPartner();
    try (var backend = source.serve(partner, SETTLE_TIME)) {
      return new CheckRun(settings(backend.checkConfig() + String.join("\n", more))).run(partner);
    }
  }

  @Override
  public void ended(Result result) {
    if (result.outcome().isBad() && firstBad.compareAndSet(null, result)) {
      check.stop();
    }
  }

  private Verdict run(MockPartner partner) {
    Results results = check.run(partner);
    Optional<String> alarm =
        Stream.concat(Stream.ofNullable(firstBad.get()), results.scenarios().stream())
            .filter(result -> result.outcome().isBad())
            .findFirst()
            .map(CheckRun::describe);
    if (alarm.isPresent()) {
      return new Verdict(alarm, Optional.empty(), List.of());
    }
    return new Verdict(
        alarm,
        results.stopped().map(Throwable::getMessage),
        results.scenarios().stream()
            .filter(result -> result.outcome() == Outcome.SKIPPED)
            .map(CheckRun::describe)
            .toList());
  }

  private static String describe(Result result) {
    String replay =
        result.details().stream()
            .filter(detail -> detail.label().equals("Replay"))
            .map(detail -> " " + detail.lines().get(0))
            .collect(Collectors.joining());
    return result.name() + ": " + result.summary() + replay;
  }

  private static Settings settings(String config) throws IOException {
    Path file = Files.createTempFile("tredict-check-", ".yaml");
    try {
      return Settings.of(InProcess.from(Files.writeString(file, config)));
    } finally {
      Files.delete(file);
    }
  }
}
