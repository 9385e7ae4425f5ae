package io.tredictkit.check;

import static io.tredictkit.check.CheckRun.SHORT_RECOVERY;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.CheckRun.Verdict;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.OnlyInALongRun;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

/** The check finds mistakes that it has no scenario for, and only where they are. */
@OnlyInALongRun
@Timeout(600)
@Isolated("It keeps two cores busy by itself.")
class UnlistedMistakesIT {
  private static final Map<BackendSource, Future<Verdict>> RUNS = new HashMap<>();
  private static final Map<UnlistedMistake, Future<Verdict>> REPLAYS =
      new EnumMap<>(UnlistedMistake.class);
  private static final ExecutorService SIDE_BY_SIDE = Executors.newCachedThreadPool();

  private static TredictMock mock;

  @BeforeAll
  static void startAll() {
    mock = TredictMock.start();
    BackendSource.CORRECT.forEach(correct -> start(correct));
    for (UnlistedMistake mistake : UnlistedMistake.values()) {
      start(mistake.source, SHORT_RECOVERY);
      REPLAYS.put(
          mistake,
          SIDE_BY_SIDE.submit(
              () ->
                  CheckRun.against(
                      mistake.source, mock, SHORT_RECOVERY, "story: " + mistake.story)));
    }
  }

  @AfterAll
  static void stopAll() {
    SIDE_BY_SIDE.shutdownNow();
    mock.close();
  }

  @ParameterizedTest
  @EnumSource
  void mistakeIsShownByItsShortestStoryWhichReplays(UnlistedMistake mistake) throws Exception {
    Verdict verdict = RUNS.get(mistake.source).get();

    assertThat(verdict.alarm().orElse("no alarm"))
        .as(mistake + ": " + verdict)
        .endsWith("--story " + mistake.story);
    assertThat(REPLAYS.get(mistake).get().alarm().orElse("no alarm")).startsWith("story: ");
  }

  @ParameterizedTest
  @FieldSource("io.tredictkit.check.BackendSource#CORRECT")
  void correctBackendPassesWithNothingSkipped(BackendSource correct) throws Exception {
    assertThat(RUNS.get(correct).get()).as(correct.toString()).isEqualTo(Verdict.CLEAN);
  }

  private static void start(BackendSource source, String... settings) {
    RUNS.put(source, SIDE_BY_SIDE.submit(() -> CheckRun.against(source, mock, settings)));
  }
}
