package io.tredictkit.check.internal.browser;

import static io.tredictkit.check.internal.browser.Sites.PATIENCE;
import static io.tredictkit.check.internal.browser.Sites.open;
import static io.tredictkit.check.internal.browser.Sites.shell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.tab.Threads;
import io.tredictkit.check.internal.settings.Step;
import io.tredictkit.testing.Kit;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartIT {
  private static final Duration SHORT = Duration.ofMillis(500);

  private final List<CannotRun> stops = new CopyOnWriteArrayList<>();
  private int port;
  private URI landing;
  private Browsers browsers;
  @TempDir private Path temp;

  @BeforeEach
  void start() throws IOException {
    port = Kit.freePort();
    landing = URI.create("http://localhost:" + port + "/landing?plan=1");
    browsers = new Browsers(Sites.at(landing, stops::add), PATIENCE, Optional.empty());
  }

  @AfterEach
  void stop() {
    browsers.close();
  }

  @Test
  void backendMayBeDownUntilItIsBack() throws Exception {
    Path begun = temp.resolve("begun");
    List<Step> steps = List.of(shell("touch '" + begun + "'"));
    CompletableFuture<Void> restart =
        CompletableFuture.runAsync(() -> browsers.restart(steps, PATIENCE), Threads.POOL);
    while (!Files.exists(begun) && !restart.isDone()) {
      Thread.sleep(10);
    }

    assertThat(browsers.open("ann").open(landing).join().errorStatus()).isEqualTo(599);
    assertThat(stops).isEmpty();
    try (var site = new Pages(port)) {
      restart.join();
      assertThat(site.requests).containsExactly("GET /landing");
    }
    browsers.open("ann").open(landing).join();
    assertThat(stops).singleElement().asString().contains("cannot reach the backend");
  }

  @Test
  void requestMayGetNoAnswerButMustFindItsRoute() throws Exception {
    try (var site = new Pages(port)) {
      site.route("/quit", HttpExchange::close);

      browsers.restart(List.of(open("/quit")), PATIENCE);
      assertFails(open("/quitt"), PATIENCE, "got the status 404");
    }
  }

  @Test
  void serverInTheBackgroundLivesOn() throws Exception {
    Path pid = temp.resolve("pid");
    try (var site = new Pages(port)) {
      site.page("/landing", "");
      browsers.restart(List.of(shell("sleep 60 & echo $! > '" + pid + "'")), PATIENCE);
    }
    browsers.close();

    ProcessHandle server =
        ProcessHandle.of(Long.parseLong(Files.readString(pid).strip())).orElseThrow();
    assertThat(server.info().command()).isPresent();
    server.destroy();
  }

  @Test
  void eachFailureHasItsCause() throws Exception {
    try (var site = new Pages(port)) {
      site.hold("/landing").complete(502);

      assertFails(shell("echo no such unit >&2; exit 5"), PATIENCE, "exit code 5: no such unit");
      assertFails(shell("sleep 60"), SHORT, "must start the backend in the background");
      assertFails(shell("true"), SHORT.multipliedBy(3), "was not back within 1500ms");
    }
  }

  private void assertFails(Step step, Duration limit, String cause) {
    assertThatThrownBy(() -> browsers.restart(List.of(step), limit))
        .isInstanceOf(CannotRun.class)
        .hasMessageContaining(cause);
  }
}
