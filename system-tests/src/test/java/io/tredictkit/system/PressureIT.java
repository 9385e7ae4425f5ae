package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A mock with 128 MB, and clients that take all that its limits allow. */
@OnlyInALongRun
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
class PressureIT {
  private static final String HANDSHAKE =
      "GET /user/partner/init-register-handshake HTTP/1.1\r\nHost: localhost\r\n";
  private static final int BATCH = 100;

  private final List<Socket> sockets = new ArrayList<>();
  private final ExecutorService clients = Executors.newCachedThreadPool();
  private RunningMock mock;

  @AfterEach
  void stop() throws IOException {
    clients.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
    if (mock != null) {
      mock.program.kill();
      mock.close();
    }
  }

  @Test
  void outputThatNobodyReadsHoldsUpNeitherRequestsNorAStop() throws Exception {
    mock = new RunningMock(Kit.mockJar("--port", "0"));
    List<String> partner = partners(1);

    handshakes(partner, 60_000);
    assertThat(mock.program.awaitLine(line -> line.startsWith("Left out")))
        .matches("Left out [0-9]+ lines, because this output was not being read");

    handshakes(partner, 5_000);
    ProcessHandle process = ProcessHandle.of(mock.program.pid()).orElseThrow();
    process.destroy();
    await().atMost(Duration.ofSeconds(30)).until(() -> !process.isAlive());
  }

  @Test
  @Timeout(600)
  void thousandPartnersWithFullJournalsAndAMillionHandshakesAreServed() throws Exception {
    start();
    List<String> partners = partners(1_000);

    Future<?> half = clients.submit(() -> handshakes(partners, 500_000));
    handshakes(partners, 500_000);
    half.get();

    JsonNode journal = mock.get("/_mock/partners/p0/requests");
    assertThat(journal.get("requests")).isNotEmpty();
    assertThat(journal.get("requests").size() + journal.get("discarded").asInt()).isEqualTo(1_000);
    mock.post("/_mock/handshakes/" + mock.handshake("p0", "s") + "/complete", "", 200);
    Future<?> more = clients.submit(() -> handshakes(partners, 1_000_000));
    int discarded = journal.get("discarded").asInt();
    await()
        .atMost(Duration.ofMinutes(1))
        .until(
            () -> mock.get("/_mock/partners/p0/requests").get("discarded").asInt() > discarded + 5);
    assertStopsCleanly();
    assertThat(more).failsWithin(Duration.ofSeconds(30));
  }

  @Test
  @Timeout(600)
  void fivePartnersTake100000HandshakesEachAndAQuietOneKeepsItsCode() throws Exception {
    start();
    String code = mock.handshake("demo", "demo-secret");

    for (String partner : partners(5)) {
      handshakes(List.of(partner), 100_000);
    }

    mock.post("/_mock/handshakes/" + code + "/complete", "", 200);
    assertStopsCleanly();
  }

  /** A bar stands for a line break. */
  @ParameterizedTest
  @CsvSource({
    "7000,''",
    "600,GET /_mock/hea",
    "200,POST /_mock/partners HTTP/1.1|Host: localhost|Content-Length: 99||{",
    "600,POST /register/ HTTP/1.0|Content-Type: application/x-www-form-urlencoded|Content-Length: 9||a",
    "200,GET /user/partner/event-list HTTP/1.0|Authorization: Basic YmlnOnM=||"
  })
  void othersAreServedBesideClientsThatStall(int count, String sent) throws Exception {
    start();
    String veteran = "{\"state\": \"active\", \"since\": \"2000-01-01\"}";
    mock.post(
        "/_mock/partners",
        "{\"clientId\": \"big\", \"clientSecret\": \"s\", \"users\": %s}"
            .formatted(nCopies(20_000, veteran)),
        201);

    stall(count, sent.replace("|", "\r\n"));

    assertOthersAreServed();
    assertStopsCleanly();
  }

  @Test
  void fullBudgetDelayedAnswersAndStalledBodiesFitAtOnce() throws Exception {
    start();
    List<String> partners = partners(3);
    handshakes(partners, 240_000);
    mock.post("/_mock/partners/p0/faults", Map.of("delay", "5m", "operation", "event-list"), 201);

    stall(500, "GET /user/partner/event-list HTTP/1.0\r\nAuthorization: Basic cDA6cw==\r\n\r\n");
    String delayed = "/_mock/partners/p0/requests?operation=event-list";
    await().until(() -> mock.get(delayed).get("requests").size() == 500);
    assertThat(mock.get(delayed).findValuesAsText("reason"))
        .as("the delays that did not fit")
        .hasSizeBetween(1, 200)
        .allMatch(reason -> reason.contains("the delay was skipped") && reason.contains("-Xmx"));
    stall(
        240,
        "POST /_mock/partners HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999999\r\n\r\n{\"users\": ["
            + "{},".repeat(500));
    handshakes(partners, 30_000);

    assertOthersAreServed();
    assertStopsCleanly();
  }

  @Test
  void delayedAnswersOnAllConnectionsLeaveRoomForOthers() throws Exception {
    start();
    partners(1);
    mock.post("/_mock/partners/p0/faults", Map.of("delay", "5m"), 201);
    stall(300, "");

    for (Socket socket : sockets) {
      socket
          .getOutputStream()
          .write((HANDSHAKE + "Authorization: Basic cDA6cw==\r\n\r\n").getBytes(UTF_8));
    }

    assertOthersAreServed();
  }

  @Test
  void connectionIsIdleFromItsLastAnswerAndNotFromTheStartOfItsRequest() throws Exception {
    start();
    stall(
        1,
        "POST /_mock/partners HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 2\r\n\r\n");
    Socket slow = sockets.get(0);
    slow.setSoTimeout(40_000);
    var answers = new Scanner(slow.getInputStream(), UTF_8);
    assertThat(answers.findWithinHorizon("HTTP/1.1 100", 0)).isNotNull();
    stall(100, "");
    assertOthersAreServed();
    slow.getOutputStream().write("{}".getBytes(UTF_8));
    assertThat(answers.findWithinHorizon("HTTP/1.1 201", 0)).isNotNull();

    stall(110, "");
    assertOthersAreServed();

    slow.getOutputStream().write((HANDSHAKE + "\r\n").getBytes(UTF_8));
    assertThat(answers.findWithinHorizon("HTTP/1.1 401", 0)).isNotNull();
  }

  @Test
  void moreBusyClientsThanConnectionsTakeTurns() throws Exception {
    start();
    var served = new CountDownLatch(400);
    URI health = mock.url().resolve("/_mock/health");
    Callable<Void> busy =
        () -> {
          Http.get(health);
          served.countDown();
          while (served.getCount() > 0) {
            Http.get(health);
          }
          return null;
        };

    for (Future<Void> client : clients.invokeAll(nCopies(400, busy))) {
      client.get();
    }

    assertStopsCleanly();
  }

  @Test
  void heapThatFillsAllTheSameEndsTheMockWithOneLine() throws Exception {
    String classPath =
        Kit.JAR + File.pathSeparator + Kit.ROOT.resolve("system-tests/target/test-classes");
    mock = new RunningMock(Kit.java("-Xmx128m", "-cp", classPath, BesideALeak.class.getName()));
    mock.get("/_mock/health");

    mock.program.type("leak");

    Ending end = mock.program.awaitEnd();
    assertThat(end.errors().lines())
        .containsExactly("Tredict mock: the heap is full; start it with a larger -Xmx");
    assertThat(end.exitCode()).isEqualTo(1);
  }

  /** The mock, with a thread that fills the heap when it is told to, and keeps it full. */
  static final class BesideALeak {
    private static Object[] leak;

    public static void main(String[] args) throws Exception {
      new Thread(BesideALeak::fill).start();
      Class.forName("io.tredictkit.mock.launch.Main")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {"--port", "0"});
    }

    private static void fill() {
      new Scanner(System.in, UTF_8).nextLine();
      while (true) {
        try {
          leak = new Object[] {leak, new byte[1_000]};
        } catch (OutOfMemoryError e) {
          LockSupport.park();
        }
      }
    }

    private BesideALeak() {}
  }

  private void start() throws IOException {
    ProcessBuilder command = RunningMock.command("-Xmx128m", "-XX:+ExitOnOutOfMemoryError");
    // A million requests are enough for the optimising compiler to pay off.
    command.command().remove("-XX:TieredStopAtLevel=1");
    mock = new RunningMock(command);
  }

  private List<String> partners(int count) throws Exception {
    List<String> ids = IntStream.range(0, count).mapToObj(i -> "p" + i).toList();
    for (String id : ids) {
      mock.post(
          "/_mock/partners",
          Map.of("clientId", id, "clientSecret", "s", "rateLimit", Map.of("enabled", false)),
          201);
    }
    return ids;
  }

  /** Many at a time on one connection, with the partners in turns. Each must get a 200. */
  private Void handshakes(List<String> partners, int count) throws IOException {
    try (var socket = new Socket(InetAddress.getLoopbackAddress(), mock.url().getPort())) {
      socket.setSoTimeout(60_000);
      var answers = new BufferedInputStream(socket.getInputStream());
      for (int sent = 0; sent < count; ) {
        var batch = new StringBuilder();
        for (int i = 0; i < BATCH; i++) {
          String credentials = RunningMock.basic(partners.get(sent++ % partners.size()), "s");
          batch.append(HANDSHAKE + "Authorization: " + credentials + "\r\n\r\n");
        }
        socket.getOutputStream().write(batch.toString().getBytes(UTF_8));
        for (int i = 0; i < BATCH; i++) {
          assertThat(answers.readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 200");
          for (int next = 0; next != '}' && next >= 0; ) {
            next = answers.read();
          }
        }
      }
    }
    return null;
  }

  /** Opens connections that send this much, and then neither send nor read. */
  private void stall(int count, String sent) throws IOException {
    for (int i = 0; i < count; i++) {
      var socket = new Socket();
      sockets.add(socket);
      socket.setReceiveBufferSize(1_024);
      socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), mock.url().getPort()));
      socket.getOutputStream().write(sent.getBytes(UTF_8));
    }
  }

  /** On a new connection, and before Tomcat's own timeout of a minute would free anything. */
  private void assertOthersAreServed() throws Exception {
    try (var socket = Http.begin(mock.url(), "GET /_mock/health HTTP/1.0")) {
      socket.setSoTimeout(40_000);
      assertThat(socket.getInputStream().readAllBytes()).asString(UTF_8).startsWith("HTTP/1.1 200");
    }
  }

  private void assertStopsCleanly() throws Exception {
    Ending end = mock.program.stop();
    assertThat(end.errors()).isEmpty();
    assertThat(end.exitCode()).isEqualTo(143);
  }
}
