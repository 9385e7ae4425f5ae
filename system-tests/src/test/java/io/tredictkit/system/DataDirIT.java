package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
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
@OnlyInALongRun
class DataDirIT {
  private static final String PAGE = "docs/storage.md";
  private static final String DEMO = "/_mock/partners/demo";
  private static final List<String> STATES = List.of("linked", "active", "removed");

  @TempDir private Path data;

  @TempDir private Path temp;

  private final Set<String> codes = ConcurrentHashMap.newKeySet();
  private final Set<String> unusedCodes = ConcurrentHashMap.newKeySet();
  private final Map<String, String> states = new ConcurrentHashMap<>();
  private final AtomicInteger athletes = new AtomicInteger();

  @Test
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
  void killLeavesNothingInTheTemporaryFolderAndAStartClearsWhatAnEarlyOneLeft() throws Exception {
    Path left = Files.createDirectory(temp.resolve("tredict-mock-sqlite-1"));
    Files.writeString(left.resolve("libsqlitejdbc.so"), "");
    Files.setLastModifiedTime(left, FileTime.from(Instant.EPOCH));

    try (var mock = start()) {
      mock.handshake("demo", "demo-secret");
      mock.program.kill();
    }

    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void temporaryFolderThatCannotBeUsedIsNamedWithACureThatWorks() throws Exception {
    var command =
        RunningMock.command("-Djava.io.tmpdir=" + temp.resolve("missing"), "--data-dir=" + data);
    Program.run(command)
        .assertRefused(1, "missing", "add -Dorg.sqlite.tmpdir=DIR to JDK_JAVA_OPTIONS");

    command.environment().put("JDK_JAVA_OPTIONS", "\"-Dorg.sqlite.tmpdir=" + temp + "\"");
    try (var mock = new RunningMock(command)) {
      mock.handshake("demo", "demo-secret");
    }
  }

  @Test
  void fullStoreOfFormat1WithoutDemoStartsWholeAfterAKillInItsMigration() throws Exception {
    Path file = data.resolve("tredict-mock.db");
    Files.copy(
        Kit.ROOT.resolve("mock-server/server/src/test/resources/io/tredictkit/mock/format-1.db"),
        file);
    sqlite(
        file,
        """
        PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON;
        DELETE FROM partner WHERE client_id = 'demo';
        INSERT INTO athlete (client_id, original, user_id, email, first_name, last_name, state)
          SELECT 'acme', 0, 'u' || value, value || '@example.com', 'A', 'B', 'active'
          FROM generate_series(1, 199997);
        INSERT INTO event (athlete_id, activation, happened_at)
          SELECT id, 1, 1706695200000 FROM athlete WHERE first_name = 'A';""");

    try (var migrating = new Program(RunningMock.command("--data-dir=" + data))) {
      File log = data.resolve("tredict-mock.db-wal").toFile();
      await()
          .atMost(Duration.ofMinutes(1))
          .pollInterval(Duration.ofMillis(5))
          .until(() -> log.length() > 1_000_000);
      migrating.kill();
    }
    Path copy = Files.copy(file, temp.resolve("copy.db"));
    Files.copy(data.resolve("tredict-mock.db-wal"), temp.resolve("copy.db-wal"));
    assertThat(sqlite(copy, "PRAGMA user_version")).as("killed before the commit").isEqualTo("1");

    for (int start = 0; start < 2; start++) {
      try (var mock = start()) {
        assertThat(mock.get("/_mock/partners/acme/users").get("users")).hasSize(200_000);
        assertThat(mock.get("/_mock/partners/acme/users/u199997").get("monthsBilled").asInt())
            .isEqualTo(3);
        mock.get(DEMO + "/users/demoUser1");
        assertThat(mock.post(DEMO + "/users", "", 409).get("detail").asText()).contains("200,000");
      }
    }
    assertThat(sqlite(file, "PRAGMA user_version")).isEqualTo("3");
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

      Reply refused = mock.call("demo", "demo-secret", "GET", "activate-user/u1");

      assertThat(refused.status()).isEqualTo(500);
      assertThat(refused.header("X-Mock-Reason")).contains("nothing was changed");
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
  void backupOfTheDocsIsPrivateAndRestoredAfterAKillAndAStopLeavesOneFile() throws Exception {
    Kit.need("sqlite3");
    ProcessBuilder start = DocPage.mock(DocPage.command(PAGE, "--data-dir"), temp);
    try (var mock = new RunningMock(start)) {
      mock.post(DEMO + "/users", Map.of("userId", "kept"), 201);
      runOnThePage(".backup");
      mock.post(DEMO + "/users", Map.of("userId", "later"), 201);
      mock.program.kill();
    }
    assertThat(Files.getPosixFilePermissions(temp.resolve("backup.db")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));

    runOnThePage("rm -f");

    try (var mock = new RunningMock(start)) {
      assertThat(mock.get(DEMO + "/users").findValuesAsText("userId"))
          .containsExactly("demoUser1", "kept");
    }
    assertThat(temp.resolve("mock-data").toFile().list())
        .containsExactlyInAnyOrder("tredict-mock.db", "tredict-mock.lock");
  }

  private void runOnThePage(String block) throws Exception {
    var command = new ProcessBuilder("bash", "-ec", "umask 022\n" + DocPage.command(PAGE, block));
    assertThat(Program.run(command.directory(temp.toFile()))).isEqualTo(new Ending(0, "", ""));
  }

  private static String sqlite(Path file, String script) throws Exception {
    Ending end =
        Program.run(new ProcessBuilder(Kit.need("sqlite3").toString(), file.toString(), script));
    assertThat(end.errors()).isEmpty();
    return end.output();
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
