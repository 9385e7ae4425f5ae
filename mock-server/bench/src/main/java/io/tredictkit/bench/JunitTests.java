package io.tredictkit.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What a JVM's first test costs from the launch, and what each further one costs. */
final class JunitTests {
  static final int FURTHER_TESTS = 100;

  private record Candidate(
      String label, String testClass, Path jar, Samples first, Samples further) {
    Candidate(String label, String testClass, Path jar) {
      this(label, testClass, jar, new Samples(), new Samples());
    }
  }

  private JunitTests() {}

  static void measure(Plan plan) throws IOException {
    var kit = new Candidate("`@TredictMockTest`", "WithKit", Checkout.KIT_JAR);
    var wireMock =
        new Candidate("`WireMockExtension` 3.13.2", "WithWireMock", Checkout.WIREMOCK_JAR);
    for (int turn = plan.warmsUp() ? -1 : 0; turn < plan.starts(); turn++) {
      for (Candidate candidate : List.of(kit, wireMock)) {
        long launch = System.currentTimeMillis();
        List<Long> ends = run(candidate);
        if (turn >= 0) {
          candidate.first().add((double) (ends.get(0) - launch));
          candidate.further().add((double) (ends.get(1) - ends.get(0)) / FURTHER_TESTS);
        }
      }
    }
    Table table =
        new Table(
            "JUnit",
            "Launch to the end of the first test, ms",
            "× WireMock",
            "Each further test, ms");
    for (Candidate one : List.of(kit, wireMock)) {
      table.row(
          one.label(),
          one.first().withRange(),
          one.first().timesOf(wireMock.first()),
          Table.format("%.1f", one.further().median()));
    }
  }

  /** Returns when the first test ended, and the last. */
  private static List<Long> run(Candidate candidate) throws IOException {
    String classPath =
        String.join(
            File.pathSeparator,
            Checkout.TARGET.resolve("bench.jar").toString(),
            Checkout.TARGET.resolve("junit") + File.separator + "*",
            candidate.jar().toString());
    return Commands.numbers(
        (1 + FURTHER_TESTS) + " passed, from (\\d+) to (\\d+)",
        Checkout.tool("java"),
        "-cp",
        classPath,
        // By name, since JUnit and the mocks are not on this JVM's class path.
        "io.tredictkit.bench.SampleTests",
        candidate.testClass());
  }
}
