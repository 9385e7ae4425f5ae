package io.tredictkit.check;

import static io.tredictkit.check.CheckRun.SHORT_RECOVERY;
import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.check.CheckRun.Verdict;
import io.tredictkit.mock.junit.TredictMock;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Measures the check. {@code -Dmutation} runs it against every mutant of the correct backends, or
 * those whose names {@code -Dmutation.only=REGEX} finds, and writes {@code target/mutation.md}.
 * {@code -Dseeds=20} runs it with that many seeds against each correct backend. {@code
 * -Dmutation.sideBySide=8} sets how many runs either makes at once.
 */
@Timeout(value = 6, unit = HOURS)
@Isolated("It keeps two cores busy by itself.")
class MutationIT {
  private final TredictMock mock = TredictMock.start();
  private final ExecutorService sideBySide =
      Executors.newFixedThreadPool(Integer.getInteger("mutation.sideBySide", 8));

  @AfterEach
  void stop() {
    sideBySide.shutdownNow();
    mock.close();
  }

  @Test
  @EnabledIfSystemProperty(named = "mutation", matches = "true")
  void nearlyEveryHarmfulMutantIsCaught() throws Exception {
    Pattern only = Pattern.compile(System.getProperty("mutation.only", ""));
    List<Mutant> mutants =
        BackendSource.CORRECT.stream()
            .flatMap(correct -> Mutator.mutantsOf(correct).stream())
            .filter(mutant -> only.matcher(mutant.name()).find())
            .toList();
    assertThat(mutants).as("the mutants that mutation.only finds").isNotEmpty();
    var table = new MutationTable(Path.of("target/mutation.md"), HarmlessMutants.read());

    // An alarm proves nothing if the same settings and load raise one without a mutation.
    Map<String, Future<Verdict>> controls = new LinkedHashMap<>();
    for (BackendSource correct : BackendSource.CORRECT) {
      controls.put(correct.toString(), start(correct, SHORT_RECOVERY));
    }
    List<Future<?>> runs = new ArrayList<>();
    for (Mutant mutant : mutants) {
      runs.add(
          sideBySide.submit(
              () -> {
                table.add(mutant, CheckRun.against(mutant.source(), mock, SHORT_RECOVERY));
                return null;
              }));
    }
    assertAllPass(controls);
    for (Future<?> run : runs) {
      run.get();
    }

    table.writeScore();
    assertThat(table.percentCaught()).isGreaterThanOrEqualTo(95);
  }

  @Test
  @EnabledIfSystemProperty(named = "seeds", matches = "[1-9]\\d*")
  void noSeedRaisesAFalseAlarm() throws Exception {
    Map<String, Future<Verdict>> runs = new LinkedHashMap<>();
    for (int seed = 1; seed <= Integer.getInteger("seeds"); seed++) {
      for (BackendSource correct : BackendSource.CORRECT) {
        runs.put(correct + " with seed " + seed, start(correct, "seed: " + seed));
      }
    }

    assertAllPass(runs);
  }

  private Future<Verdict> start(BackendSource source, String setting) {
    return sideBySide.submit(() -> CheckRun.against(source, mock, setting));
  }

  private static void assertAllPass(Map<String, Future<Verdict>> runs) throws Exception {
    var softly = new SoftAssertions();
    for (Map.Entry<String, Future<Verdict>> run : runs.entrySet()) {
      Verdict verdict = run.getValue().get();
      List<String> trouble = verdict.alarm().or(verdict::cannotRun).stream().toList();
      System.out.println(run.getKey() + ": " + (trouble.isEmpty() ? "passed" : trouble.get(0)));
      softly.assertThat(trouble).as(run.getKey()).isEmpty();
    }
    softly.assertAll();
  }
}
