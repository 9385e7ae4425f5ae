package io.tredictkit.check;

import static io.tredictkit.check.InProcess.describe;
import static io.tredictkit.check.InProcess.named;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Choices;
import io.tredictkit.check.internal.settings.Setting;
import io.tredictkit.check.internal.story.Scenario;
import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The named scenarios, against a backend with each mistake and each correct habit in turn. */
@OnlyInALongRun
@Timeout(600)
@Isolated("It keeps two cores busy by itself.")
class MatrixIT {
  private static final Map<Switch, Future<Results>> RUNS = new HashMap<>();
  private static final ExecutorService SIDE_BY_SIDE = Executors.newFixedThreadPool(14);

  @TempDir private static Path temp;
  private static TredictMock mock;

  /** A run mostly waits, so many are made at once. The slowest habits come first. */
  @BeforeAll
  static void startAll() {
    mock = TredictMock.start();
    Stream.<Switch>concat(Stream.of(Habit.values()), Stream.of(Mistake.values()))
        .forEach(each -> RUNS.put(each, SIDE_BY_SIDE.submit(() -> run(each))));
  }

  @AfterAll
  static void stopAll() {
    SIDE_BY_SIDE.shutdownNow();
    mock.close();
  }

  @ParameterizedTest
  @EnumSource
  void mistakeIsReportedWithWordsThatLeadToIt(Mistake mistake) throws Exception {
    Results results = RUNS.get(mistake).get();
    String all = mistake + "\n" + describe(results);

    Result result = named(mistake.scenario, results);
    assertThat(result.outcome()).as(all).isEqualTo(mistake.outcome);
    assertThat(result.message())
        .as(all)
        .containsIgnoringCase(mistake.words)
        .contains("Story: 1. ", "Calls: ", "Cost: ", "Fix: ", "Replay: --story ");
    assertThat(results.scenarios().stream().filter(each -> each.outcome().isBad()))
        .as(all)
        .allMatch(each -> each.name().matches(mistake.noticedBy));
  }

  @ParameterizedTest
  @EnumSource
  void correctHabitRaisesNoAlarm(Habit habit) throws Exception {
    Results results = RUNS.get(habit).get();

    String unsure = habit == Habit.PAUSES_FOR_AN_HOUR_AFTER_A_429 ? "rate-limit" : "";
    assertThat(results.scenarios())
        .as(habit + "\n" + describe(results))
        .filteredOn(result -> !result.name().equals(Scenario.STORIES))
        .hasSize(habit == Habit.RETRIES_AFTER_TWO_MINUTES ? 2 : 21)
        .allMatch(r -> r.outcome() == (r.name().equals(unsure) ? Outcome.SKIPPED : Outcome.PASSED));
  }

  @Test
  void passSaysWhetherItNeededAReload() throws Exception {
    assertThat(named("outage", RUNS.get(Habit.RETRIES_ONLY_ON_A_RELOAD).get()).message())
        .contains("reloaded the landing page, so that was probably needed");
    assertThat(named("outage", RUNS.get(Habit.ANSWERS_AT_ONCE).get()).message())
        .doesNotContain("reloaded");
  }

  @Test
  void everyScenarioHasAMistakeThatItMustReport() {
    assertThat(Stream.of(Mistake.values()).map(mistake -> mistake.scenario))
        .hasSameElementsAs(Scenario.ALL.stream().map(Scenario::name).toList());
  }

  /** With the defaults, except that nobody waits 150 s for what will never come. */
  private static Results run(Switch planted) throws Exception {
    MockPartner partner = mock.newPartner();
    try (var backend = new Backend(partner, planted)) {
      Choices choices = InProcess.leadingTo(backend);
      if (planted == Habit.HAS_A_LOGIN_AND_CSRF_TOKENS) {
        String steps = DocPage.blocks(Kit.ROOT.resolve("docs/backend-check.md"), "yaml").get(0);
        Path file = temp.resolve("check.yaml");
        Files.writeString(file, steps.replace("http://localhost:3000", backend.url("")));
        choices = InProcess.from(file);
      }
      if (planted instanceof Mistake || planted == Habit.PAUSES_FOR_AN_HOUR_AFTER_A_429) {
        choices.set(Setting.RECOVERY, "15s");
      }
      choices.set(Setting.SKIP, Scenario.STORIES);
      if (planted == Habit.RETRIES_AFTER_TWO_MINUTES) {
        // One round shows that the default --recovery is enough, and each takes two minutes.
        choices.set(Setting.ONLY, "outage,lost-answer");
      }
      return InProcess.run(choices, partner);
    }
  }
}
