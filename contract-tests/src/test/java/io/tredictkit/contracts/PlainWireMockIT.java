package io.tredictkit.contracts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The stubs jar in WireMock 3 with nothing of Spring's, started as the docs say. */
class PlainWireMockIT {
  private static final String PAGE = "docs/stubs.md";

  /** The athletes who exist for the partner demo, each with their state. */
  private static final Map<String, String> STATES =
      Map.of(
          "XsMJ1tveH", "active",
          "registered", "registered",
          "linked", "linked",
          "active", "active",
          "removed", "removed");

  @AutoClose private static Program wireMock;
  @AutoClose private static RunningMock mock;
  private static URI url;

  @BeforeAll
  static void startBoth(@TempDir Path temp) throws Exception {
    Kit.need("bash");
    Kit.need("jar");
    Kit.copyProgram("wiremock-standalone.jar", temp);
    String script =
        DocPage.command(PAGE, "wiremock-standalone.jar")
            .replace("--port 8480", "--port 0")
            .replace("java -jar", "exec java -jar");
    wireMock =
        new Program(
            new ProcessBuilder("bash", "-ec", DocPage.anywhere(script)).directory(temp.toFile()));
    mock = new RunningMock();
    String line = wireMock.awaitLine(text -> text.startsWith("port:"));
    url = URI.create("http://127.0.0.1:" + line.replaceAll("[^0-9]", ""));
  }

  @Test
  void everyContractAndEveryFallbackIsServed() throws Exception {
    for (Contract contract : PartnerSpec.CONTRACTS) {
      Answer answer = send(url, contract.request());
      Answer expected = contract.response().example();
      assertThat(answer.status()).as(contract.name()).isEqualTo(expected.status());
      assertThat(answer.headers()).containsAllEntriesOf(expected.headers());
      assertThat(answer.body()).isEqualTo(expected.body());
    }
    for (var partner : Map.of("demo", 404, "limited", 429, "anyone", 401).entrySet()) {
      assertThat(stubStatus(partner.getKey(), "GET", "activate-user/anyone"))
          .isEqualTo(partner.getValue());
    }
  }

  /** The athletes above, those in the page's table, and two names that only resemble one. */
  static Stream<Arguments> everyCallForEveryAthlete() throws Exception {
    String page = Files.readString(Kit.ROOT.resolve(PAGE));
    Stream<String> onThePage =
        Pattern.compile("(?m)^\\| `([^`]+)` \\| [0-9]{3}[^|]*\\| [0-9]{3}")
            .matcher(page)
            .results()
            .map(row -> row.group(1));
    return Stream.of(STATES.keySet().stream(), onThePage, Stream.of("unlinked", "active2"))
        .flatMap(names -> names)
        .distinct()
        .sorted()
        .flatMap(
            name ->
                Stream.of(
                    arguments("GET", "activate-user/" + name),
                    arguments("DELETE", "remove-user/" + name)));
  }

  @ParameterizedTest
  @MethodSource("everyCallForEveryAthlete")
  void stubAnswersAsTheMockDoesForAnAthleteInThatState(String method, String call)
      throws Exception {
    var users =
        STATES.entrySet().stream()
            .map(user -> Map.of("userId", user.getKey(), "state", user.getValue()))
            .toList();
    mock.send("DELETE", "/_mock/partners/demo", "");
    mock.post(
        "/_mock/partners",
        Map.of("clientId", "demo", "clientSecret", Contract.SECRET, "users", users),
        201);

    assertThat(stubStatus("demo", method, call))
        .isEqualTo(mock.call("demo", Contract.SECRET, method, call).status());
  }

  private static int stubStatus(String clientId, String method, String call) throws Exception {
    String authorization = RunningMock.basic(clientId, Contract.SECRET);
    Reply reply =
        Http.send(method, url.resolve("/user/partner/" + call), "", "Authorization", authorization);
    assertThat(reply.body()).as("only WireMock's own 404 has a body").isEmpty();
    return reply.status();
  }

  private static Answer send(URI url, Contract.Request request) throws Exception {
    String query =
        request.queryParameters().entrySet().stream().map(Object::toString).collect(joining("&"));
    return Answer.of(
        Http.send(
                request.method(),
                url.resolve(request.urlPath() + "?" + query),
                Objects.toString(request.body(), ""),
                request.headers().entrySet().stream()
                    .flatMap(header -> Stream.of(header.getKey(), header.getValue()))
                    .toArray(String[]::new))
            .response());
  }
}
