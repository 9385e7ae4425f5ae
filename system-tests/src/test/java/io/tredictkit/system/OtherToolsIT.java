package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the docs say about Gradle and about generating a client, tried with those tools. */
@OnlyInALongRun
class OtherToolsIT {
  @TempDir private Path temp;

  @Test
  void gradleSnippetBuildsTheQuickStart() throws Exception {
    Kit.need("gradle");
    Path page = Kit.ROOT.resolve("docs/client.md");
    write("settings.gradle", "");
    write("build.gradle", "plugins { id 'java' }\n" + DocPage.blocks(page, "gradle").get(0));
    write("src/main/java/Onboard.java", DocPage.blocks(page, "java").get(0));
    install("client/core/target/installed.pom", "tredict-client", "pom");
    install(Kit.CLIENT_JAR.toString(), "tredict-client", "jar");
    // What Maven has downloaded stands in for Maven Central.
    write(
        "home/init.gradle",
        """
        allprojects { repositories { maven {
          url = '%s'
          content { excludeGroup 'io.tredictkit' }
        } } }"""
            .formatted(Path.of(System.getProperty("kit.repository")).toUri()));

    Ending end =
        run(
            "gradle --offline --no-daemon --gradle-user-home home"
                + " -Dmaven.repo.local=\"$PWD/installed\" compileJava");

    assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
    assertThat(temp.resolve("build/classes/java/main/Onboard.class")).exists();
  }

  @Test
  void generatedTypeScriptClientGetsAHandshake() throws Exception {
    Kit.need("tsc");
    Kit.need("node");
    Kit.copyProgram("openapi-generator-cli.jar", temp);
    String page = "docs/generating.md";
    var mock = RunningMock.withFreshDemo();
    String url = mock.url().toString();
    String program = DocPage.blocks(Kit.ROOT.resolve(page), "ts").get(0);
    write("first-call.ts", program.replace(DocPage.MOCK_URL, url));

    Ending end = run(DocPage.command(page, "generate").replace(DocPage.MOCK_URL, url));

    assertThat(end.exitCode()).as(end.output() + end.errors()).isZero();
    var issued = mock.get("/_mock/partners/demo/handshakes").at("/handshakes/0");
    assertThat(end.output())
        .endsWith(
            issued.required("registerCode").asText()
                + " is valid until "
                + issued.required("expiresAt").asText());
  }

  @Test
  void openapiFetchThrowsOnASuccessUnlessItReadsText() throws Exception {
    Kit.need("node");
    Path modules = Kit.ROOT.resolve("target/npm/node_modules");
    Kit.require(
        Files.exists(modules.resolve("openapi-fetch")), "openapi-fetch is not in " + modules);
    Files.createSymbolicLink(temp.resolve("node_modules"), modules);
    var mock = RunningMock.withFreshDemo();
    String program =
        DocPage.blocks(Kit.ROOT.resolve("docs/generating.md"), "js")
            .get(0)
            .replace(DocPage.MOCK_URL, mock.url().toString());
    write("cured.mjs", program);
    write("plain.mjs", program.replace("parseAs: \"text\",", ""));
    for (String userId : List.of("a", "b")) {
      mock.post("/_mock/partners/demo/users", Map.of("userId", userId, "state", "linked"), 201);
    }

    assertThat(run("node cured.mjs a").output()).isEqualTo("200");
    assertThat(run("node plain.mjs b").errors()).contains("SyntaxError");
    assertThat(mock.get("/_mock/partners/demo/users/b").get("monthsBilled").asInt()).isOne();
  }

  private Ending run(String commands) throws Exception {
    Kit.need("bash");
    return Program.run(new ProcessBuilder("bash", "-ec", commands).directory(temp.toFile()));
  }

  /** Does for one file what {@code mvn install} does, without touching the user's repository. */
  private void install(String file, String artifact, String extension) throws IOException {
    String path = "installed/io/tredictkit/%1$s/%2$s/%1$s-%2$s.%3$s";
    Files.copy(Kit.ROOT.resolve(file), place(path.formatted(artifact, Kit.VERSION, extension)));
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(place(file), text);
  }

  private Path place(String file) throws IOException {
    Path path = temp.resolve(file);
    Files.createDirectories(path.getParent());
    return path;
  }
}
