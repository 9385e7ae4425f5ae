package io.tredictkit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** The checkout under test, and the programs on this machine. */
public final class Kit {
  public static final Path ROOT = Path.of(System.getProperty("kit.root")).normalize();
  public static final Path JAR = ROOT.resolve("mock-server/server/target/tredict-mock.jar");
  public static final String VERSION = System.getProperty("kit.version");
  public static final Path CLIENT_JAR = jar("client/core", "client");
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  public static final String CLASS_PATH = System.getProperty("java.class.path");
  public static final Path PARTNER_SPEC = ROOT.resolve("api/partner.yaml");

  private static final Set<String> SKIPS_TOLD = ConcurrentHashMap.newKeySet();

  private Kit() {}

  /** The jar that the module in this folder has built, such as client/links and links. */
  public static Path jar(String folder, String artifact) {
    return ROOT.resolve(folder + "/target/tredict-" + artifact + "-" + VERSION + ".jar");
  }

  /** A JVM without the optimising compiler, which would only slow so short a run. */
  public static ProcessBuilder java(String... arguments) {
    var command = new ProcessBuilder(JAVA, "-XX:TieredStopAtLevel=1");
    command.command().addAll(List.of(arguments));
    return command;
  }

  /** Compiles, or fails the test with the compiler's messages. */
  public static void javac(List<String> arguments) {
    var messages = new ByteArrayOutputStream();
    int exitCode =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(String[]::new));
    assertThat(exitCode).as(messages.toString(UTF_8)).isZero();
  }

  public static ProcessBuilder mockJar(String... flags) {
    ProcessBuilder command =
        java("-XX:SharedArchiveFile=" + classArchive(), "-Xlog:cds*=off", "-jar", JAR.toString());
    command.command().addAll(List.of(flags));
    return command;
  }

  /** As {@code mock-server/run} keeps one. It halves each of the tests' many starts. */
  private static synchronized Path classArchive() {
    Path archive = JAR.resolveSibling("tests.jsa");
    // Test JVMs run side by side. One makes the archive, and the others wait for it.
    try (var turn = FileChannel.open(JAR.resolveSibling("tests.jsa.lock"), CREATE, WRITE);
        var unused = turn.lock()) {
      if (archive.toFile().lastModified() < JAR.toFile().lastModified()) {
        Path part = archive.resolveSibling("tests.jsa.part");
        String main = "io.tredictkit.mock.launch.ClassArchiveRun";
        Program.run(java("-XX:ArchiveClassesAtExit=" + part, "-cp", JAR.toString(), main));
        if (Files.exists(part)) {
          Files.move(part, archive, StandardCopyOption.ATOMIC_MOVE);
        }
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return archive;
  }

  /** Puts a program that the build has fetched where the docs expect a user's copy. */
  public static void copyProgram(String jar, Path folder) throws IOException {
    Files.copy(Path.of("target/dependency", jar), folder.resolve(jar));
  }

  /** A file of an npm package that .ci/run installs. Without it, the test is skipped. */
  public static String npmFile(String file) throws IOException {
    Path path = ROOT.resolve("target/npm/node_modules").resolve(file);
    require(Files.exists(path), file + " is missing; .ci/run installs it");
    return Files.readString(path);
  }

  /** Finds a program, or skips the test and says why. In CI a missing one is a failure instead. */
  public static Path need(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> new File(folder, program).toPath())
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), program + " is not on the PATH");
    return found.orElseThrow();
  }

  /** For the Node example. */
  public static Path needNodeWithSqlite() throws IOException, InterruptedException {
    Path node = need("node");
    var probe = new ProcessBuilder(node.toString(), "--eval", "require('node:sqlite')");
    require(Program.run(probe).exitCode() == 0, "Node.js is older than 22.13");
    return node;
  }

  public static void require(boolean there, String otherwise) {
    assertTrue(there || !Boolean.getBoolean("tools.required"), otherwise);
    if (!there && SKIPS_TOLD.add(otherwise)) {
      // Maven prints only how many tests were skipped.
      System.out.println("Tests are skipped, because " + otherwise + ".");
    }
    assumeTrue(there, "skipped, because " + otherwise);
  }

  /**
   * For a program that has to be told its port. It lies below the ports that the system hands out,
   * so that no other test's socket gets it before the program has started.
   */
  public static int freePort() throws IOException {
    while (true) {
      int port = ThreadLocalRandom.current().nextInt(20_000, 32_000);
      try (var socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (BindException taken) {
        // Try another.
      }
    }
  }
}
