package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.mock.junit.MockPartner;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three processes of {@code LinkServer}, to call and to mistreat. */
final class LinkCluster implements AutoCloseable {
  static final int SIZE = 3;

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process[] processes = new Process[SIZE];
  private final int[] ports = new int[SIZE];
  private final MockPartner partner;
  private final String jdbcUrl;
  private final Path logs;

  LinkCluster(MockPartner partner, String jdbcUrl, Path logs) throws IOException {
    this.partner = partner;
    this.jdbcUrl = jdbcUrl;
    this.logs = logs;
    for (int server = 0; server < SIZE; server++) {
      ports[server] = Kit.freePort();
      start(server);
    }
  }

  /**
   * Asks any server until one answers, as a customer who reloads. It waits for one that is stopped,
   * which would otherwise carry out the old request after the customer's next.
   */
  String call(String path) {
    while (!Thread.currentThread().isInterrupted()) {
      Optional<String> answer = ask(ThreadLocalRandom.current().nextInt(SIZE), path);
      if (answer.isPresent()) {
        return answer.get();
      }
      LockSupport.parkNanos(300_000_000);
    }
    throw new IllegalStateException("the test has ended");
  }

  /** Waits for a server that has the worker and is using it, but takes any if there is no work. */
  int serverAtWork() {
    long since = System.currentTimeMillis();
    while (System.currentTimeMillis() - since < 15_000) {
      for (int server = 0; server < SIZE; server++) {
        if (ask(server, "/last-worked").map(Long::parseLong).orElse(0L) > since) {
          return server;
        }
      }
      LockSupport.parkNanos(50_000_000);
    }
    return 0;
  }

  void awaitAll() {
    await()
        .atMost(Duration.ofSeconds(90))
        .until(
            () ->
                IntStream.range(0, SIZE)
                    .allMatch(server -> ask(server, "/last-worked").isPresent()));
  }

  void killAndRestart(int server) throws IOException {
    assertThat(processes[server].isAlive()).as("alive until it is killed; see %s", logs).isTrue();
    processes[server].destroyForcibly().onExit().join();
    start(server);
  }

  void signal(int server, String name) throws Exception {
    var kill =
        new ProcessBuilder(
            Kit.need("kill").toString(), "-" + name, Long.toString(processes[server].pid()));
    assertThat(Program.run(kill).exitCode()).isZero();
  }

  @Override
  public void close() {
    Stream.of(processes).forEach(process -> process.destroyForcibly().onExit().join());
  }

  private Optional<String> ask(int server, String path) {
    var request =
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + ports[server] + path))
            .POST(HttpRequest.BodyPublishers.noBody());
    return http.sendAsync(request.build(), BodyHandlers.ofString())
        .handle(
            (answer, failure) ->
                failure == null && answer.statusCode() == 200
                    ? Optional.of(answer.body())
                    : Optional.<String>empty())
        .join();
  }

  private void start(int server) throws IOException {
    ProcessBuilder command =
        Kit.java(
            "-XX:+UseSerialGC",
            "-Dlogback.configurationFile=warnings-only.xml",
            "-Dsun.net.httpserver.nodelay=true",
            "-cp",
            Kit.CLASS_PATH,
            Guest.named("LinkServer"),
            Integer.toString(ports[server]),
            jdbcUrl);
    command.environment().putAll(ExampleSite.settings(partner));
    var log =
        ProcessBuilder.Redirect.appendTo(
            Files.createDirectories(logs).resolve(server + ".log").toFile());
    processes[server] = command.redirectErrorStream(true).redirectOutput(log).start();
  }
}
