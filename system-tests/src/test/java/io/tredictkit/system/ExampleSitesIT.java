package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import io.tredictkit.testing.RunningMock;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.FileSystemUtils;

/** The commands and the code that the docs show for Node, PHP and WordPress. */
@OnlyInALongRun
class ExampleSitesIT {
  private static final Path MANUAL = Kit.ROOT.resolve("docs/node-and-php.md");

  @TempDir private Path temp;

  @ParameterizedTest
  @CsvSource({"wordpress, 3000/tredict/landing", "node, 3000/landing", "php, 3000/landing"})
  void customerConnectsAndCancelsAfterARestart(String language, String landing) throws Exception {
    String port = Integer.toString(Kit.freePort());
    String command = DocPage.command(ExampleSite.PAGE, landing).replace("3000", port);
    try (var mock = new RunningMock(DocPage.mock(command, Kit.ROOT));
        var site = new ExampleSite(language, mock.url(), Map.of("PORT", port))) {
      var ann = new SiteCustomer(site, "ann");
      ann.open(Http.register(ann.form()));

      site.killAndRestart();

      assertThat(ann.page()).contains("Connected as ");
      assertThat(new SiteCustomer(site, "bob").page()).contains("Not connected.");
      ann.cancel();
      assertThat(ann.page()).contains("Not connected.");
      assertThat(mock.get("/_mock/partners/demo/users").findValuesAsText("state"))
          .contains("removed")
          .doesNotContain("active");
      assertThat(site.script.stop().errors()).isEmpty();
      assertThat(Kit.ROOT.resolve("target/restart-" + port)).doesNotExist();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "node, examples/node/run, must name a mock on this machine",
    "node, node examples/node/server.mjs, Set TREDICT_DATABASE",
    "php, php examples/php/worker.php, Set TREDICT_DATABASE"
  })
  void linksThatWouldBeLostAreOnlyForAMock(String language, String command, String cause)
      throws Exception {
    ExampleSite.need(language);
    var bash = ExampleSite.bash(command, URI.create("https://tredict.invalid"));
    bash.environment().put("PORT", Integer.toString(Kit.freePort()));

    Ending end = Program.run(bash);

    assertThat(end.exitCode()).isNotZero();
    assertThat(end.output() + end.errors()).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"node", "php"})
  void copyThatIsSetUpAsInTheManualActivatesAnAthlete(String language) throws Exception {
    ExampleSite.need(language);
    FileSystemUtils.copyRecursively(Kit.ROOT.resolve("examples/php/src"), temp.resolve("src"));
    Files.copy(Kit.ROOT.resolve("examples/node/links.mjs"), temp.resolve("links.mjs"));
    String source =
        language.equals("node")
            ? DocPage.blocks(MANUAL, "js").get(0)
                + """
                links.adopt("ann", "a1");
                while (links.find("ann").due) await new Promise((done) => setTimeout(done, 50));
                console.log(links.find("ann").status);
                await links.close();"""
            : ("<?php " + DocPage.blocks(MANUAL, "php").get(0))
                + "$links->adopt('ann', 'a1'); $worker->work(); echo $links->find('ann')->status;";
    Path program = Files.writeString(temp.resolve("program.mjs"), source);
    var mock = RunningMock.withFreshDemo();
    mock.post("/_mock/partners/demo/users", Map.of("userId", "a1", "state", "linked"), 201);
    var process = new ProcessBuilder(language, program.toString()).directory(temp.toFile());

    Ending end = Program.run(mock.asDemoPartner(process));

    assertThat(end.output()).as(end.errors()).isEqualTo("active");
    assertThat(mock.get("/_mock/partners/demo/users/a1").get("state").asText()).isEqualTo("active");
  }

  @Test
  void nodeSuitePasses() throws Exception {
    ExampleSite.need("node");
    var mock = RunningMock.withFreshDemo();
    String command = DocPage.command(ExampleSite.PAGE, "--test");

    Ending end = Program.run(ExampleSite.bash(command, mock.url()));

    assertThat(end.exitCode()).as(end.output()).isZero();
    assertThat(end.output()).containsPattern("pass [1-9]");
  }
}
