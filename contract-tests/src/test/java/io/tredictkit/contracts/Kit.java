package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The checkout under test, and the programs on this machine. */
final class Kit {
  static final Path ROOT = Path.of(System.getProperty("kit.root")).normalize();
  static final Path JAR = ROOT.resolve("mock-server/server/target/tredict-mock.jar");
  static final String VERSION = System.getProperty("kit.version");
  static final Path CLIENT_JAR =
      ROOT.resolve("client/core/target/tredict-client-" + VERSION + ".jar");
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String CLASS_PATH = System.getProperty("java.class.path");
  static final Path PARTNER_SPEC = ROOT.resolve("api/partner.yaml");
  static final List<Contract> CONTRACTS = Contracts.of(ROOT);

  private Kit() {}

  /** A JVM without the optimising compiler, which would only slow so short a run. */
  static ProcessBuilder java(String... arguments) {
    var command = new ProcessBuilder(JAVA, "-XX:TieredStopAtLevel=1");
    command.command().addAll(List.of(arguments));
    return command;
  }

  /** Compiles, or fails the test with the compiler's messages. */
  static void javac(List<String> arguments) {
    var messages = new ByteArrayOutputStream();
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(exitCode).as(messages.toString(UTF_8)).isZero();
  }

  static ProcessBuilder mockJar(String... flags) {
    ProcessBuilder command = java("-jar", JAR.toString());
    command.command().addAll(List.of(flags));
    return command;
  }

  /** Puts a program that the build has fetched where the docs expect a user's copy. */
  static void copyProgram(String jar, Path folder) throws IOException {
    Files.copy(ROOT.resolve("contract-tests/target/dependency").resolve(jar), folder.resolve(jar));
  }

  /** Finds a program, or skips the test and says why. In CI a missing one is a failure instead. */
  static Path need(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, program).toPath())
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), program + " is not on the PATH");
    return found.orElseThrow();
  }

  static void require(boolean there, String otherwise) {
    assertTrue(there || !Boolean.getBoolean("tools.required"), otherwise);
    assumeTrue(there, "skipped, because " + otherwise);
  }

  /** For a program that has to be told its port. */
  static int freePort() throws IOException {
    try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
