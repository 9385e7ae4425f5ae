package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tredictkit.testing.DocPage;
import io.tredictkit.testing.Http;
import io.tredictkit.testing.JunitPage;
import io.tredictkit.testing.Kit;
import io.tredictkit.testing.OnlyInALongRun;
import io.tredictkit.testing.Program;
import io.tredictkit.testing.Program.Ending;
import java.net.URI;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The backend check against the examples, with the commands and the test in the docs. */
@OnlyInALongRun
@Timeout(600)
@Execution(ExecutionMode.CONCURRENT) // Each mostly waits for a retry.
class CheckedExamplesIT {
  private static final String MY_BACKEND =
      """
      import java.net.URI;

      class MyBackend extends io.tredictkit.guests.PlainBackend {
        MyBackend(URI mock, String clientId, String secret) throws Exception {
          super(mock, clientId, secret);
        }

        static MyBackend start(URI mock, String clientId, String secret) throws Exception {
          return new MyBackend(mock, clientId, secret);
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"node", "php"})
  void smallExamplePasses(String language) throws Exception {
    int mockPort = Kit.freePort();
    String port = Integer.toString(Kit.freePort());
    URI mock = URI.create("http://127.0.0.1:" + mockPort);
    try (var unused = SmallExample.start(language, mock, port)) {
      URI home = URI.create("http://127.0.0.1:" + port + "/");
      await().ignoreExceptions().until(() -> Http.get(home).status() == 404);
      String command = checkWith("3000/connect").replace("3000", port) + " --port " + mockPort;

      Ending end = Program.run(SmallExample.bash(command, mock));

      assertThat(end.output())
          .as(end.errors())
          .contains("18 passed, 4 skipped in", "for want of --cancel");
    }
  }

  static IntStream seeds() {
    return IntStream.rangeClosed(1, Integer.getInteger("seeds", 1));
  }

  /** {@code -Dseeds=20} runs it with that many. */
  @ParameterizedTest
  @MethodSource("seeds")
  void shopPassesOnTheMockThatItsScriptStarts(int seed) throws Exception {
    RunningShop shop = RunningShop.start();
    try {
      String command =
          checkWith("--mock").replace("http://127.0.0.1:8080", shop.url()) + " --seed " + seed;

      Ending end = Program.run(SmallExample.bash(command, shop.mock()));

      assertThat(end.output()).as(end.errors()).contains("22 passed in");
    } finally {
      shop.stop();
    }
  }

  /** This module has the HtmlUnit and the Gson that Spring Boot 3.5 picks. */
  @Test
  void manualsTestFactoryPassesWithAnOlderHtmlUnit(@TempDir Path temp) throws Exception {
    assertThat(Kit.CLASS_PATH).contains("htmlunit-4.11.");
    JunitPage.assertShowsTheKitsVersion("docs/backend-check.md");

    JunitPage.assertTestsPass("docs/backend-check.md", 22, temp, MY_BACKEND);
  }

  private static String checkWith(String text) {
    return DocPage.command(SmallExample.PAGE, text).strip();
  }
}
