package io.tredictkit.contracts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stubs jar in WireMock 3 with nothing of Spring's, started as the docs say. */
class PlainWireMockIT {
  @Test
  void everyContractAndEveryFallbackIsServed(@TempDir Path temp) throws Exception {
    Kit.need("bash");
    Kit.need("jar");
    Kit.copyProgram("wiremock-standalone.jar", temp);
    String script =
        DocPage.command("docs/stubs.md", "wiremock-standalone.jar")
            .replace("--port 8480", "--port 0")
            .replace("java -jar", "exec java -jar");

    try (var wireMock =
        new Program(
            new ProcessBuilder("bash", "-ec", DocPage.anywhere(script)).directory(temp.toFile()))) {
      String line = wireMock.awaitLine(text -> text.startsWith("port:"));
      URI url = URI.create("http://127.0.0.1:" + line.replaceAll("[^0-9]", ""));

      for (Contract contract : PartnerSpec.CONTRACTS) {
        Answer answer = send(url, contract.request());
        Answer expected = contract.response().example();
        assertThat(answer.status()).as(contract.name()).isEqualTo(expected.status());
        assertThat(answer.headers()).containsAllEntriesOf(expected.headers());
        assertThat(answer.body()).isEqualTo(expected.body());
      }
      // The body tells a stub's 404 from WireMock's own.
      URI anyone = url.resolve("/user/partner/activate-user/anyone");
      for (var partner : Map.of("demo", 404, "limited", 429, "anyone", 401).entrySet()) {
        String authorization = RunningMock.basic(partner.getKey(), Contract.SECRET);
        assertThat(Http.send("GET", anyone, "", "Authorization", authorization))
            .extracting(Reply::status, Reply::body)
            .containsExactly(partner.getValue(), "");
      }
    }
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
