package io.tredictkit.bench;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** From the launch of a test JVM to the end of its first test. */
final class FirstTest {
  private record Candidate(String label, String testClass, List<Path> jars, Samples millis) {
    Candidate(String label, String testClass, Path... jars) {
      this(label, testClass, List.of(jars), new Samples());
    }
  }

  private FirstTest() {}

  static void measure(Plan plan) throws IOException {
    Candidate wireMock =
        new Candidate("`WireMockExtension` 3.13.2", "WithWireMock", Checkout.WIREMOCK_JAR);
    List<Candidate> candidates =
        List.of(
            new Candidate("`@TredictMockTest`", "WithKit", Checkout.KIT_JAR),
            wireMock,
            new Candidate("JUnit with no mock", "WithNoMock"));
    for (int i = plan.warmsUp() ? -1 : 0; i < plan.starts(); i++) {
      for (Candidate candidate : candidates) {
        long millis = run(candidate);
        if (i >= 0) {
          candidate.millis().add((double) millis);
        }
      }
    }
    Table table = new Table("Launch to the end of the first test", "ms", "× WireMock");
    for (Candidate one : candidates) {
      table.row(one.label(), one.millis().withRange(), one.millis().timesOf(wireMock.millis()));
    }
  }

  private static long run(Candidate candidate) throws IOException {
    String classPath =
        Stream.concat(
                Stream.of("bench.jar", "junit/*").map(Checkout.TARGET::resolve),
                candidate.jars().stream())
            .map(Path::toString)
            .collect(joining(File.pathSeparator));
    // By name, since JUnit and the mocks are not on this JVM's class path.
    String tests = "io.tredictkit.bench.SampleTests";
    String[] command = {Checkout.tool("java"), "-cp", classPath, tests, candidate.testClass()};
    long launch = System.currentTimeMillis();
    return Commands.numbers("passed at (\\d+)", command).get(0) - launch;
  }
}
