package io.tredictkit.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tredictkit.testing.DocPage;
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
  @ValueSource(strings = {"wordpress", "node", "php"})
  void sitePassesWithNothingSkipped(String language) throws Exception {
    URI mock = URI.create("http://127.0.0.1:" + Kit.freePort());
    try (var site = new ExampleSite(language, mock)) {
      String command =
          checkWith("wordpress/check.yaml").replace("wordpress", language)
              + (" --port " + mock.getPort() + " --landing-url " + site.landing());

      Ending end = Program.run(ExampleSite.bash(command, mock));

      assertThat(end.output())
          .as(end.errors())
          .contains("22 passed in")
          .doesNotContain("for want of");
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

      Ending end = Program.run(ExampleSite.bash(command, shop.mock()));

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
    return DocPage.command(ExampleSite.PAGE, text).strip();
  }
}
