package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@OnlyInALongRun
class SmallHeapIT {
  private static final int MIB = 1024 * 1024;

  @AutoClose private static RunningMock mock;

  @BeforeAll
  static void startWith20000AthletesOf24MonthsEach(@TempDir Path temp) throws Exception {
    Path config = temp.resolve("config.yaml");
    Files.writeString(
        config,
        "partners:\n- clientId: big\n  clientSecret: s\n"
            + "  clock: {now: 2025-12-15, frozen: true}\n  users:\n"
            + "  - state: active\n    since: 2024-01-15\n".repeat(20_000));
    mock =
        new RunningMock(
            "-Xmx128m",
            "-XX:+ExitOnOutOfMemoryError",
            "--config=" + config,
            "--data-dir=" + temp.resolve("data"));
  }

  @AfterAll
  static void nothingWasPrinted() throws Exception {
    assertThat(mock.program.stop().errors()).isEmpty();
  }

  @Test
  void eventListIsServedWholeToFourReadersAtOnce() throws Exception {
    String[] credentials = {"Authorization", RunningMock.basic("big", "s")};

    atOnce(
        4,
        () -> {
          JsonNode list = mock.get("/user/partner/event-list", credentials);
          assertThat(list.size()).isEqualTo(20_000);
          list.forEach(athlete -> assertThat(athlete.get("assignments").size()).isEqualTo(24));
          return null;
        });
  }

  @Test
  void bodyThatAnnouncesTooMuchIsRefusedBeforeItIsSent() throws Exception {
    for (String path : List.of("/_mock/partners", "/register/")) {
      String head =
          "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1000000000\r\n".formatted(path)
              + "Content-Type: application/x-www-form-urlencoded";

      try (var socket = Http.begin(mock.url(), head)) {
        assertThat(socket.getInputStream().readNBytes(12)).asString(US_ASCII).endsWith("413");
      }
    }
  }

  @Test
  void bodiesThatWouldFillTheHeapAreRefusedAlsoSeveralAtOnce() throws Exception {
    String longName = "{\"name\": \"" + "x".repeat(15 * MIB) + "\"}";
    String millions = "{\"users\": [" + "{},".repeat(5 * MIB) + "{}]}";
    String deep = "{\"users\": " + "[".repeat(15 * MIB);

    atOnce(6, () -> mock.post("/_mock/partners", longName, 400));
    atOnce(4, () -> mock.post("/_mock/partners", millions, 409));
    atOnce(6, () -> mock.post("/_mock/partners", deep, 400));
    atOnce(6, () -> mock.post("/_mock/partners", " ".repeat(17 * MIB), 413));

    assertThat(mock.get("/_mock/partners").get("partners")).hasSize(1);
  }

  @Test
  void heapThatIsTooSmallIsNamedAsTheCause() throws Exception {
    try (var tiny = new RunningMock("-Xmx48m")) {
      String fault = "{\"status\": 500, \"body\": \"" + "x".repeat(15 * MIB) + "\"}";

      Reply answer = tiny.send("POST", "/_mock/partners/demo/faults", fault);

      assertThat(answer.header("X-Mock-Reason")).contains("out of memory", "-Xmx");
    }
  }

  private static <T> void atOnce(int times, Callable<T> work) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(times);
    try {
      for (Future<T> result : threads.invokeAll(nCopies(times, work))) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
  }
}
