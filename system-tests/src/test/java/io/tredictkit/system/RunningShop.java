package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.io.IOException;
import java.net.URI;

/** The example shop and its mock, started on free ports with the README's one command. */
record RunningShop(Program script, URI mock, String url, String staffPassword) {
  static RunningShop start() throws IOException {
    Kit.need("bash");
    Kit.need("curl");
    String command = DocPage.command("examples/README.md", "spring-boot/run");
    var run = new ProcessBuilder("bash", "-c", command.strip());
    run.environment().put("SHOP_PORT", Integer.toString(Kit.freePort()));
    run.environment().put("MOCK_PORT", Integer.toString(Kit.freePort()));
    run.environment().put("TREDICT_CLIENT_SECRET", "a real one, which the script must ignore");
    var script = new Program(run.directory(Kit.ROOT.toFile()));
    URI mock = script.awaitReady();
    String password = lastWord(script, "Staff sign in");
    return new RunningShop(script, mock, lastWord(script, "Example shop ready"), password);
  }

  URI control(String path) {
    return mock.resolve("/_mock/partners/shop" + path);
  }

  void stop() throws IOException, InterruptedException {
    try (script) {
      // The output ends only once the script has stopped both servers.
      Ending end = script.stop();
      assertThat(end.output() + end.errors()).doesNotContain("Exception");
    }
  }

  private static String lastWord(Program script, String start) throws IOException {
    return script.awaitLine(line -> line.startsWith(start)).replaceFirst(".* ", "");
  }
}
