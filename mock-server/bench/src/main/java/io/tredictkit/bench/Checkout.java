package io.tredictkit.bench;

import java.nio.file.Path;

/** Where the programs are. The benchmark runs in the checkout's root. */
final class Checkout {
  static final Path TARGET = Path.of("mock-server/bench/target").toAbsolutePath();
  static final Path MOCK_SCRIPT = Path.of("mock-server/run").toAbsolutePath();
  static final Path MOCK_JAR = MOCK_SCRIPT.resolveSibling("server/target/tredict-mock.jar");
  static final Path ARCHIVE_SCRIPT =
      Path.of("dist/target/native/bin/tredict-mock").toAbsolutePath();
  static final Path KIT_JAR = TARGET.resolve("dependency/kit.jar");
  static final Path WIREMOCK_JAR = TARGET.resolve("dependency/wiremock.jar");
  static final Path MOCKSERVER_JAR = TARGET.resolve("dependency/mockserver.jar");

  private Checkout() {}

  /** A program of the JDK that runs the benchmark. */
  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }
}
