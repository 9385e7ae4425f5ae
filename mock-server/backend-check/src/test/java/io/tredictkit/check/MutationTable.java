package io.tredictkit.check;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.util.stream.Collectors.joining;

import io.tredictkit.check.CheckRun.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Prints and writes a row of Markdown for each mutant, and keeps the score. */
final class MutationTable {
  private final Path file;
  private final Map<String, String> harmless;
  private int caught;
  private int cannotRun;
  private int survived;
  private int harmlessPassed;
  private int harmlessRejected;

  MutationTable(Path file, Map<String, String> harmless) throws IOException {
    this.file = Files.writeString(file, "");
    this.harmless = harmless;
    row("Mutant", "Line", "Original", "Mutated", "Caught by", "Cannot run", "Survived", "Harmless");
    write("|---".repeat(8) + "|");
  }

  synchronized void add(Mutant mutant, Verdict verdict) throws IOException {
    boolean passed = verdict.alarm().isEmpty() && verdict.cannotRun().isEmpty();
    if (harmless.containsKey(mutant.name())) {
      harmlessPassed += passed ? 1 : 0;
      harmlessRejected += passed ? 0 : 1;
    } else if (passed) {
      survived++;
    } else if (verdict.alarm().isPresent()) {
      caught++;
    } else {
      cannotRun++;
    }
    row(
        mutant.name(),
        Long.toString(mutant.line()),
        "`" + mutant.condition() + "`",
        "`" + mutant.mutatedCondition() + "`",
        verdict.alarm().orElse(""),
        verdict.cannotRun().orElse(""),
        passed ? "survived" : "",
        harmless.getOrDefault(mutant.name(), ""));
  }

  /** Of the mutants that can do harm, the share whose run did not end green. */
  synchronized double percentCaught() {
    int harmful = caught + cannotRun + survived;
    return harmful == 0 ? 100 : 100.0 * (caught + cannotRun) / harmful;
  }

  synchronized void writeScore() throws IOException {
    write(
        """

        Can do harm: %d caught by a result, %d by "cannot run", %d survived. That is %.1f%% caught.
        Listed as harmless: %d passed, %d did not.\
        """
            .formatted(
                caught, cannotRun, survived, percentCaught(), harmlessPassed, harmlessRejected));
  }

  private void row(String... cells) throws IOException {
    write(
        Stream.of(cells).map(cell -> cell.replace("|", "\\|")).collect(joining(" | ", "| ", " |")));
  }

  private void write(String line) throws IOException {
    System.out.println(line);
    Files.writeString(file, line + "\n", APPEND);
  }
}
