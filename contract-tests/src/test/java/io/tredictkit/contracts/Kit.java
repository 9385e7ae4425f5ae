package io.tredictkit.contracts;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The checkout under test, and the programs on this machine. */
final class Kit {
  static final Path ROOT = Path.of(System.getProperty("kit.root")).normalize();
  static final Path JAR = ROOT.resolve("mock-server/server/target/tredict-mock.jar");
  static final String VERSION = System.getProperty("kit.version");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String CLASS_PATH = System.getProperty("java.class.path");
  static final Path PARTNER_SPEC = ROOT.resolve("api/partner.yaml");
  static final List<Contract> CONTRACTS = Contracts.of(ROOT);

  private Kit() {}

  static ProcessBuilder mockJar(String... flags) {
    var command = new ArrayList<>(List.of(JAVA, "-jar", JAR.toString()));
    command.addAll(List.of(flags));
    return new ProcessBuilder(command);
  }

  /** Skips the test, saying why, if a program is missing. In CI that is a failure instead. */
  static void need(String program) {
    boolean found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(new File(folder, program).toPath()));
    assertTrue(found || !Boolean.getBoolean("tools.required"), program + " is not on the PATH");
    assumeTrue(found, "skipped, because " + program + " is not on the PATH");
  }
}
