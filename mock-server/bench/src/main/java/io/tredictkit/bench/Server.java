package io.tredictkit.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A contender's process, in a temporary folder and on a free port. */
final class Server implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(5);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  final Contender contender;
  final Http http;

  /** From the launch to the first success. */
  final double startMillis;

  private final Path folder = Files.createTempDirectory("tredict-bench-");
  private final Path log = folder.resolve("output.txt");
  private final Process process;

  /** Returns once it answers. A flag in {@code javaOptions} follows those of the environment. */
  Server(Contender contender, String... javaOptions) throws IOException {
    this.contender = contender;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      http = new Http(free.getLocalPort());
    }
    ProcessBuilder command =
        new ProcessBuilder(contender.command(http.port(), folder))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    Map<String, String> environment = command.environment();
    environment.keySet().removeIf(name -> name.matches("(TREDICT_MOCK|MOCKSERVER)_.*"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    for (String option : javaOptions) {
      environment.merge("JDK_JAVA_OPTIONS", option, (earlier, last) -> earlier + " " + last);
    }
    long launch = System.nanoTime();
    process = command.start();
    await(launch + PATIENCE.toNanos());
    startMillis = (System.nanoTime() - launch) / 1e6;
  }

  /** The peers' stubs take any credentials. */
  void addPartners(List<String> clientIds) throws IOException {
    if (contender.isOurs()) {
      for (String clientId : clientIds) {
        http.createPartner(clientId);
      }
    }
  }

  /** The heap's live objects, after a full collection. */
  long heapBytes() throws IOException {
    return Commands.numbers(
            "Total +\\d+ +(\\d+)", Checkout.tool("jcmd"), pid(), "GC.class_histogram")
        .get(0);
  }

  long residentBytes() throws IOException {
    return 1024 * Commands.numbers("(\\d+)", "ps", "-o", "rss=", "-p", pid()).get(0);
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private String pid() {
    return Long.toString(process.pid());
  }

  private void await(long deadline) throws IOException {
    while (true) {
      try {
        http.handshake(Http.authorization("demo"));
        return;
      } catch (IOException notYet) {
        if (!process.isAlive() || System.nanoTime() > deadline) {
          String output = Files.readString(log).strip();
          close();
          throw new IOException(contender.label + " did not start: " + output, notYet);
        }
        LockSupport.parkNanos(POLL.toNanos());
      }
    }
  }
}
