package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The programs of the JDK that runs the tests. */
final class Jdk {
  private Jdk() {}

  /**
   * Returns all that it printed. The flags are split at spaces, and the other arguments are not.
   */
  static String run(String program, String flags, String... arguments) throws Exception {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", program).toString());
    command.addAll(List.of(flags.split(" ")));
    command.addAll(List.of(arguments));
    Path output = Files.createTempFile("tredict-test-", ".txt");
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor(100, TimeUnit.SECONDS)).as("%s ends", program).isTrue();
      String printed = Files.readString(output, UTF_8);
      assertThat(process.exitValue()).as(printed).isZero();
      return printed;
    } finally {
      process.destroyForcibly().waitFor();
      Files.delete(output);
    }
  }
}
