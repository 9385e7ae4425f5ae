package io.tredictkit.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.contracts.Program.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show about stored state. */
class DataDirIT {
  private static final String PAGE = "docs/storage.md";
  private static final String DEMO = "/_mock/partners/demo";
  private static final List<String> STATES = List.of("linked", "active", "removed");

  @TempDir private Path data;

  /** What a killed JVM leaves in its temporary folder goes away with this one. */
  @TempDir private Path temp;

  private final Set<String> codes = ConcurrentHashMap.newKeySet();
  private final Set<String> unusedCodes = ConcurrentHashMap.newKeySet();
  private final Map<String, String> states = new ConcurrentHashMap<>();
  private final AtomicInteger athletes = new AtomicInteger();

  @Test
  @OnlyInALongRun
  void fiveKillsUnderLoadLoseNothingThatWasAcknowledged() throws Exception {
    Path config = temp.resolve("config.yaml");
    Files.writeString(
        config,
        "partners: [{clientId: demo, clientSecret: demo-secret, seed: 1, rateLimit: {enabled: no}}]");
    ExecutorService writers = Executors.newCachedThreadPool();
    for (int kills = 0; kills <= 5; kills++) {
      try (var mock = start("--config", config.toString())) {
        assertNothingIsLost(mock);
        if (kills < 5) {
          int enough = states.size() + 200;
          var running = Stream.generate(() -> writers.submit(() -> write(mock))).limit(6).toList();
          await()
              .atMost(Duration.ofMinutes(1))
              .until(() -> states.size() > enough || running.stream().anyMatch(Future::isDone));
          mock.program.kill();
          for (Future<IOException> writer : running) {
            assertThat(writer.get()).as("ended by the kill").isNotNull();
          }
        }
      }
    }
    writers.shutdown();
    assertThat(states.size()).isGreaterThan(1_000);
  }

  @Test
  void secondMockOnTheDirectoryIsRefusedAndTheFirstGoesOn() throws Exception {
    try (var first = start()) {
      Program.run(RunningMock.command("--data-dir", data.toString()))
          .assertRefused(1, data.toString(), "another mock is using it");

      first.handshake("demo", "demo-secret");
    }
  }

  @Test
  void damagedFileExitsWith1() throws Exception {
    Path file = Files.writeString(data.resolve("tredict-mock.db"), "Not a database. ".repeat(100));

    Program.run(RunningMock.command("--data-dir", data.toString())).assertRefused(1, "is damaged");

    assertThat(file).hasContent("Not a database. ".repeat(100));
  }

  @Test
  void writeThatTheSystemRefusesIsA500AndTheMockRecovers() throws Exception {
    Kit.need("prlimit");
    try (var mock = start()) {
      mock.post(DEMO + "/users", Map.of("userId", "u1", "state", "linked"), 201);
      limitFileSize(mock, Files.size(data.resolve("tredict-mock.db-wal")) + 5_000 + ":");

      Answer refused = mock.call("demo", "demo-secret", "GET", "activate-user/u1");

      assertThat(refused.status()).isEqualTo(500);
      assertThat(refused.headers().get("X-Mock-Reason")).contains("nothing was changed");
      assertThat(mock.get(DEMO + "/users/u1").get("state").asText()).isEqualTo("linked");
      limitFileSize(mock, "unlimited:");
      mock.post(DEMO + "/users", Map.of("userId", "u2"), 201);
      mock.program.kill();
    }
    try (var mock = start()) {
      assertThat(mock.get(DEMO + "/users").findValuesAsText("state"))
          .containsExactly("registered", "linked", "registered");
    }
  }

  @Test
  void sqliteIsLoadedOnlyWithTheFlag() throws Exception {
    Path classes = temp.resolve("classes.txt");
    for (boolean stored : List.of(false, true)) {
      var command = RunningMock.command("-Xlog:class+load:file=classes.txt");
      if (stored) {
        command.command().add("--data-dir=" + data);
      }
      try (var mock = new RunningMock(command.directory(temp.toFile()))) {
        mock.handshake("demo", "demo-secret");
      }
      assertThat(Files.readString(classes).contains("org.sqlite.")).isEqualTo(stored);
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
  void copyOfTheDocsOpensAndAStopLeavesOneDatabaseFile() throws Exception {
    Kit.need("sqlite3");
    try (var mock = new RunningMock(DocPage.mock(DocPage.command(PAGE, "--data-dir"), temp))) {
      mock.post(DEMO + "/users", Map.of("userId", "kept"), 201);
      var backup = new ProcessBuilder("bash", "-ec", DocPage.command(PAGE, ".backup"));
      assertThat(Program.run(backup.directory(temp.toFile()))).isEqualTo(new Ending(0, "", ""));
    }
    assertThat(temp.resolve("mock-data").toFile().list())
        .containsExactlyInAnyOrder("tredict-mock.db", "tredict-mock.lock");

    Files.move(temp.resolve("backup.db"), data.resolve("tredict-mock.db"));
    try (var mock = start()) {
      mock.get(DEMO + "/users/kept");
    }
  }

  private RunningMock start(String... flags) throws IOException {
    var command = RunningMock.command("-Djava.io.tmpdir=" + temp, "--data-dir", data.toString());
    command.command().addAll(List.of(flags));
    return new RunningMock(command);
  }

  /** Onboards and removes athletes until the mock is gone, and notes each success. */
  private IOException write(RunningMock mock) throws Exception {
    try {
      while (true) {
        int number = athletes.incrementAndGet();
        String code = mock.handshake("demo", "demo-secret");
        assertThat(codes.add(code)).as("a code that was never given out before").isTrue();
        if (number % 5 == 0) {
          unusedCodes.add(code);
          continue;
        }
        String userId =
            mock.post("/_mock/handshakes/" + code + "/complete", "", 200).get("userId").asText();
        assertThat(states.put(userId, "linked")).as("an id that was given out before").isNull();
        call(mock, "GET", "activate-user/" + userId);
        states.put(userId, "active");
        if (number % 2 == 0) {
          call(mock, "DELETE", "remove-user/" + userId);
          states.put(userId, "removed");
        }
      }
    } catch (IOException killed) {
      return killed;
    }
  }

  /**
   * A change that was written and not yet acknowledged may have taken an athlete a step further.
   */
  private void assertNothingIsLost(RunningMock mock) throws Exception {
    Map<String, JsonNode> found = new HashMap<>();
    mock.get(DEMO + "/users").get("users").forEach(u -> found.put(u.get("userId").asText(), u));
    assertThat(found.keySet()).containsAll(states.keySet());
    states.forEach(
        (userId, acknowledged) -> {
          int step = STATES.indexOf(found.get(userId).get("state").asText());
          assertThat(step - STATES.indexOf(acknowledged)).as(userId).isBetween(0, 1);
          assertThat(found.get(userId).get("monthsBilled").asInt()).isEqualTo(Math.min(step, 1));
        });
    for (String code : unusedCodes) {
      assertThat(mock.send("HEAD", "/register/?registerCode=" + code, "").status()).isEqualTo(200);
    }
  }

  private static void call(RunningMock mock, String method, String operation) throws Exception {
    assertThat(mock.call("demo", "demo-secret", method, operation).status()).isEqualTo(200);
  }

  private static void limitFileSize(RunningMock mock, String limit) throws Exception {
    var command = new ProcessBuilder("prlimit", "--pid=" + mock.program.pid(), "--fsize=" + limit);
    assertThat(Program.run(command).exitCode()).isZero();
  }
}
