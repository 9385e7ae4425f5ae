package io.tredictkit.system;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictClient;
import io.tredictkit.mock.junit.TredictMock;
import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnlyInALongRun
class CommandLineIT {
  @Test
  void bannerIsFollowedByOneLineARequestWithItsReasonAndNoSecret() throws Exception {
    try (var mock = new Program(Kit.mockJar("--port", "0"))) {
      URI url = mock.awaitReady();
      assertThat(mock.readLine()).contains(url + "/_mock/ui/");
      assertThat(mock.readLine()).contains("in memory");
      assertThat(mock.readLine()).contains("demo:demo-secret");
      assertThat(mock.readLine()).contains("athlete@example.com", "demo-password");
      assertThat(mock.readLine()).contains(url + "/register/");
      assertThat(mock.readLine()).contains("curl", url + "/user/partner/init-register-handshake");

      Http.get(url.resolve("/_mock/ui/overview"));
      Program.run(Kit.mockJar("--health-check", "--port=" + url.getPort()));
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

      try (var socket = begin(url, "GET /user/partner/event-list")) {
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
    for (String property :
        List.of(
            "spring.context.exit=onRefresh", "spring.mvc.servlet.path=/b", "logging.config=none")) {
      command.command().add(1, "-D" + property);
    }
    command.environment().put("SPRING_APPLICATION_JSON", "{");
    command.environment().put("SERVER_PORT", "nonsense");
    command.environment().put("SPRING_MAIN_WEB_APPLICATION_TYPE", "none");

    try (var mock = new Program(command)) {
      assertThat(Http.get(mock.awaitReady().resolve("/_mock/partners/demo/users")).body())
          .contains("\"userId\":\"demoUser1\"", "\"state\":\"registered\"");
    }
  }

  @Test
  void mockInMemoryNeedsNoTemporaryFolder(@TempDir Path temp) throws Exception {
    try (var mock = new RunningMock("-Djava.io.tmpdir=" + temp.resolve("missing"))) {
      mock.get("/_mock/partners/demo");
      mock.handshake("demo", "demo-secret");
      assertThat(temp).isEmptyDirectory();
    }

    assertThat(temp).isEmptyDirectory();
  }

  @Test
  void helpAndVersionExitWithZero() throws Exception {
    Ending help = Program.run(Kit.mockJar("--help"));

    assertThat(help.exitCode()).isZero();
    String page = Files.readString(Kit.ROOT.resolve("docs/running.md"));
    assertThat(
            Pattern.compile("--[a-z-]+").matcher(help.output()).results().map(MatchResult::group))
        .contains("--port", "--data-dir", "--health-check")
        .allSatisfy(flag -> assertThat(page).contains("`" + flag));
    assertThat(Program.run(Kit.mockJar("--version")))
        .isEqualTo(new Ending(0, "Tredict mock " + Kit.VERSION, ""));
  }

  @ParameterizedTest
  @CsvSource({"--prot=1,--prot", "--port=abc,abc", "--port=65536,65536", "--port,--port"})
  void badFlagExitsWith2AndNamesTheCause(String flag, String cause) throws Exception {
    Program.run(Kit.mockJar(flag)).assertRefused(2, cause);
  }

  @Test
  void takenPortExitsWith1AndNamesThePort() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String port = Integer.toString(taken.getLocalPort());

      Program.run(Kit.mockJar("--port", port)).assertRefused(1, port);
    }
  }

  @Test
  void variablesConfigureTheMockAndNoGivenSecretIsPrinted() throws Exception {
    var command = RunningMock.command("--client-secret", "wins");
    command
        .environment()
        .putAll(
            Map.of(
                "TREDICT_MOCK_CLIENT_ID", "acme",
                "TREDICT_MOCK_CLIENT_SECRET", "loses",
                "TREDICT_MOCK_CONTROL_TOKEN", "t0ken"));

    try (var mock = new RunningMock(command)) {
      mock.handshake("acme", "wins");
      assertThat(mock.send("GET", "/_mock/partners", "").status()).isEqualTo(401);
      try (var kit = TredictMock.connect(mock.url(), "t0ken")) {
        assertThat(kit.newPartner().requests()).isEmpty();
      }
      assertThat(mock.program.stop().output()).contains("acme").doesNotContain("wins", "t0ken");
    }
  }

  @Test
  void configOfTheDocsReplacesTheDefaultPartner(@TempDir Path folder) throws Exception {
    Path page = Kit.ROOT.resolve("docs/running.md");
    Files.writeString(folder.resolve("partners.yaml"), DocPage.blocks(page, "yaml").get(0));

    try (var mock =
        new RunningMock(DocPage.mock(DocPage.command("docs/running.md", "--config"), folder))) {
      assertThat(mock.get("/_mock/partners").findValuesAsText("clientId")).containsExactly("shop");
      assertThat(mock.get("/_mock/partners/shop/users/veteran").get("state").asText())
          .isEqualTo("active");
    }
  }

  @Test
  void mistakeInTheConfigIsOneLineAndMakesNoDataDirectory(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("c.yaml"), "partners:\n- clientId: a\n  \"x\\ny\": 1");

    Program.run(Kit.mockJar("--config", "c.yaml", "--data-dir", "data").directory(folder.toFile()))
        .assertRefused(2, "c.yaml, line 3: partners[0].x\\u000ay is not a field");

    assertThat(folder.resolve("data")).doesNotExist();
  }

  @Test
  void healthCheckSaysWhetherAMockAnswers() throws Exception {
    String port;
    try (var mock = new RunningMock("--control-token", "t0ken")) {
      port = Integer.toString(mock.url().getPort());
      assertThat(Program.run(Kit.mockJar("--health-check", "--port", port)))
          .isEqualTo(new Ending(0, "", ""));
    }
    Program.run(Kit.mockJar("--health-check", "--port", port)).assertRefused(1, port);

    try (var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var check = new Program(Kit.mockJar("--health-check", "--port=" + other.getLocalPort()));
        var asked = other.accept()) {
      asked.getOutputStream().write("HTTP/1.1 200\r\n\r\nAnother server".getBytes(US_ASCII));
      asked.shutdownOutput();
      check.awaitEnd().assertRefused(1, "no healthy mock");
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows has no SIGTERM")
  void sigtermLetsAnswersUnderWayEnd() throws Exception {
    try (var mock = new RunningMock()) {
      String veteran = "{\"state\": \"active\", \"since\": \"2000-01-01\"}";
      String partner = "{\"clientId\": \"a\", \"clientSecret\": \"b\", \"users\": %s}";
      mock.post("/_mock/partners", partner.formatted(nCopies(1_000, veteran)), 201);
      mock.post(
          "/_mock/partners/a/faults", "{\"delay\": \"5m\", \"operation\": \"remove-user\"}", 201);

      try (var delayed = begin(mock.url(), "DELETE /user/partner/remove-user/nobody");
          var streaming = begin(mock.url(), "GET /user/partner/event-list")) {
        await().until(() -> mock.get("/_mock/partners/a/requests").get("requests").size() == 2);
        ProcessHandle.of(mock.program.pid()).orElseThrow().destroy();

        assertThat(delayed.getInputStream().readAllBytes())
            .asString(US_ASCII)
            .startsWith("HTTP/1.1 404");
        String list = new String(streaming.getInputStream().readAllBytes(), US_ASCII);
        assertThat(list.substring(list.length() - 5)).isEqualTo("\"}]}}");
      }
      Ending end = mock.program.awaitEnd();
      assertThat(end.exitCode()).isEqualTo(143);
      assertThat(end.errors()).isEmpty();
    }
  }

  private static Socket begin(URI mock, String call) throws IOException {
    return Http.begin(mock, call + " HTTP/1.0\r\nAuthorization: Basic YTpi");
  }
}
