package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Reply;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs what the Dockerfile and the Compose example would run, with no engine: the same commands and
 * variables, with the containers' paths and addresses replaced by local ones.
 */
@OnlyInALongRun
class ContainersIT {
  @TempDir private Path volume;
  @TempDir private Path home;

  private final String dockerfile = Files.readString(Kit.ROOT.resolve("mock-server/Dockerfile"));
  private final JsonNode services =
      new YAMLMapper()
          .readTree(Kit.ROOT.resolve("examples/compose/compose.yaml").toFile())
          .get("services");
  private final int mockPort = Kit.freePort();
  private final int appPort = Kit.freePort();

  ContainersIT() throws IOException {}

  @Test
  void imageRunsTheBuiltJarAsAUserWhoOwnsTheDataDirectory() {
    String user = instruction("USER");

    assertThat(user).matches("[1-9][0-9]*");
    assertThat(dockerfile.lines().filter(line -> line.startsWith("FROM ")))
        .hasSize(2)
        .allMatch(line -> line.contains("-noble"), "pinned to one release of Ubuntu");
    assertThat(instruction("RUN mkdir"))
        .contains("chown " + user + ":")
        .endsWith(services.at("/tredict/environment/TREDICT_MOCK_DATA_DIR").asText());
    assertThat(instruction("COPY --from=build"))
        .startsWith("/src/" + Kit.ROOT.relativize(Kit.JAR).toString().replace('\\', '/'));
    assertThat(instruction("ENV")).isEqualTo("TREDICT_MOCK_HOST=0.0.0.0");
  }

  @Test
  void appOnboardsAnAthleteWhoIsStillThereAfterARestart() throws Exception {
    ExampleSite.need("node");
    ProcessBuilder healthCheck = inTheMocksContainer("  CMD");
    assertThat(Program.run(healthCheck).exitCode()).isEqualTo(1);

    try (var mock = new RunningMock(inTheMocksContainer("ENTRYPOINT"));
        var app = new Program(container("app", services.at("/app/command")))) {
      assertThat(Program.run(healthCheck).exitCode()).isZero();
      app.readLine();
      Reply connect = Http.get(URI.create("http://localhost:" + appPort + "/connect"));
      URI form = URI.create(connect.header("Location"));
      assertThat(form).hasHost("localhost").hasPort(mock.url().getPort());

      String cookie = connect.header("Set-Cookie").split(";", -1)[0];
      assertThat(Http.send("GET", Http.register(form), "", "Cookie", cookie).body())
          .contains("Connected as");
    }
    try (var mock = new RunningMock(inTheMocksContainer("ENTRYPOINT"))) {
      assertThat(mock.get("/_mock/partners/app/users").findValuesAsText("state"))
          .contains("active");
    }
  }

  private String instruction(String start) {
    var lines = dockerfile.lines().filter(line -> line.startsWith(start + " "));
    return assertThat(lines).singleElement().actual().substring(start.length() + 1);
  }

  private ProcessBuilder inTheMocksContainer(String instruction) throws IOException {
    return container("tredict", new ObjectMapper().readTree(instruction(instruction)));
  }

  private ProcessBuilder container(String service, JsonNode command) {
    var process = new ProcessBuilder();
    command.forEach(word -> process.command().add(local(word.asText())));
    Map<String, String> variables = process.environment();
    services
        .get(service)
        .get("environment")
        .properties()
        .forEach(variable -> variables.put(variable.getKey(), local(variable.getValue().asText())));
    variables.put("TREDICT_MOCK_PORT", Integer.toString(mockPort));
    variables.put("PORT", Integer.toString(appPort));
    return process;
  }

  private String local(String text) {
    Map<String, Object> whole =
        Map.of(
            "java",
            Kit.JAVA,
            instruction("COPY --from=build").split(" ", -1)[1],
            Kit.JAR,
            "/app/server.mjs",
            Kit.ROOT.resolve("examples/node/server.mjs"),
            "/data",
            volume,
            "/home/node/links.db",
            home.resolve("links.db"),
            "0.0.0.0",
            "127.0.0.1");
    return whole.containsKey(text)
        ? whole.get(text).toString()
        : text.replace("//tredict:8480", "//127.0.0.1:" + mockPort)
            .replace("//localhost:8480", "//localhost:" + mockPort)
            .replace("//localhost:3000", "//localhost:" + appPort);
  }
}
