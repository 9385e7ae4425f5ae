package io.tredictkit.contracts;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.contracts.Program.Ending;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineIT {
  @Test
  void bannerIsFollowedByOneLineARequestWithItsReasonAndNoSecret() throws Exception {
    try (var mock = new Program(Kit.mockJar("--port", "0"))) {
      URI url = mock.awaitReady();
      assertThat(mock.readLine()).contains("demo:demo-secret");
      assertThat(mock.readLine()).contains("athlete@example.com", "demo-password");
      assertThat(mock.readLine()).contains(url + "/register/");
      assertThat(mock.readLine()).contains("curl", url + "/user/partner/init-register-handshake");

      Http.get(url.resolve("/_mock/landing?authorizationCode=private"));
      assertThat(mock.readLine()).isEqualTo("200 GET /_mock/landing");
      Http.post(url.resolve("/_mock/partners"), "{\"a\\n200 GET /forged\": 1}", 400);
      assertThat(mock.readLine()).startsWith("400 POST /_mock/partners - a\\u000a200 GET /forged");

      Ending end = mock.stop();
      assertThat(end.output()).isEmpty();
      assertThat(end.errors()).isEmpty();
    }
  }

  @Test
  void clientThatHangsUpDuringALongAnswerCausesNoStackTrace() throws Exception {
    try (var mock = new Program(Kit.mockJar("--port", "0"))) {
      URI url = mock.awaitReady();
      String veteran = "{\"state\": \"active\", \"since\": \"2000-01-01\"}";
      String partner = "{\"clientId\": \"a\", \"clientSecret\": \"b\", \"users\": %s}";
      Http.post(url.resolve("/_mock/partners"), partner.formatted(nCopies(5_000, veteran)), 201);

      try (var socket = new Socket(InetAddress.getLoopbackAddress(), url.getPort())) {
        String request =
            "GET /user/partner/event-list HTTP/1.0\r\nAuthorization: Basic YTpi\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(US_ASCII));
        assertThat(socket.getInputStream().readNBytes(12)).asString(US_ASCII).endsWith("200");
      }
      mock.awaitLine(line -> line.contains("event-list"));

      assertThat(mock.stop().errors()).isEmpty();
    }
  }

  @Test
  void droppedConnectionIsLoggedWithoutAStatus() throws Exception {
    try (var mock = new Program(Kit.mockJar("--port", "0"))) {
      URI url = mock.awaitReady();
      Http.post(
          url.resolve("/_mock/partners/demo/faults"), "{\"drop\":true,\"delay\":\"1ms\"}", 201);

      try (var client =
          TredictClient.builder()
              .baseUrl(url)
              .credentials("demo", "demo-secret")
              .maxRetries(0)
              .build()) {
        assertThrows(TransportException.class, () -> client.removeUser("u1"));
      }

      assertThat(mock.awaitLine(line -> line.contains("remove-user")))
          .startsWith("--- DELETE /user/partner/remove-user/u1 - the scripted fault f1 dropped");
      assertThat(mock.stop().errors()).isEmpty();
    }
  }

  @Test
  void quietPrintsNoRequests() throws Exception {
    try (var mock = new Program(Kit.mockJar("--port=0", "--quiet"))) {
      assertThat(Http.get(mock.awaitReady().resolve("/_mock/health")).body())
          .isEqualTo("{\"status\":\"ok\",\"version\":\"%s\"}", Kit.VERSION);

      assertThat(mock.stop().output()).doesNotContain("health");
    }
  }

  @Test
  void settingsOfTheUsersOwnSpringApplicationAreIgnored(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("application.properties"), "server.servlet.context-path=/a");
    var command = Kit.mockJar("--port", "0").directory(folder.toFile());
    command.environment().put("SERVER_PORT", "nonsense");
    command.environment().put("SPRING_MAIN_WEB_APPLICATION_TYPE", "none");

    try (var mock = new Program(command)) {
      assertThat(Http.get(mock.awaitReady().resolve("/_mock/partners/demo/users")).body())
          .contains("\"userId\":\"demoUser1\"", "\"state\":\"registered\"");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
  void stopLeavesNoTemporaryFiles(@TempDir Path temp) throws Exception {
    var command = Kit.mockJar("--port", "0");
    command.command().add(1, "-Djava.io.tmpdir=" + temp);

    try (var mock = new Program(command)) {
      mock.awaitReady();
      assertThat(temp).isNotEmptyDirectory();
    }

    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void helpAndVersionExitWithZero() throws Exception {
    Ending help = Program.run(Kit.mockJar("--help"));

    assertThat(help.exitCode()).isZero();
    assertThat(help.output()).contains("--port", "8480", "--quiet");
    assertThat(Program.run(Kit.mockJar("--version")))
        .isEqualTo(new Ending(0, "Tredict mock " + Kit.VERSION, ""));
  }

  @ParameterizedTest
  @CsvSource({"--prot=1,--prot", "--port=abc,abc", "--port=65536,65536", "--port,--port"})
  void badFlagExitsWith2AndNamesTheCause(String flag, String cause) throws Exception {
    assertFailure(Program.run(Kit.mockJar(flag)), 2, cause);
  }

  @Test
  void takenPortExitsWith1AndNamesThePort() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(taken.getLocalPort());

      assertFailure(Program.run(Kit.mockJar("--port", port)), 1, port);
    }
  }

  private static void assertFailure(Ending end, int exitCode, String cause) {
    assertThat(end.exitCode()).isEqualTo(exitCode);
    assertThat(end.output()).isEmpty();
    assertThat(end.errors()).contains(cause);
    assertThat(end.errors().lines()).hasSizeBetween(1, 2);
  }
}
