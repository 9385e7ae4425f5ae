package io.tredictkit.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** That the benchmark works. No figure is judged here. */
class BenchIT {
  @BeforeAll
  static void needWrk() {
    boolean there =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "wrk").canExecute());
    assertTrue(there || !Boolean.getBoolean("tools.required"), "wrk is not on the PATH");
    assumeTrue(there, "skipped, because wrk is not on the PATH");
  }

  @Test
  @Timeout(300)
  void quickRunPrintsTheTablesOfTheDocs() throws Exception {
    String page = Files.readString(Path.of("docs/speed.md"));
    String command = page.replaceFirst("(?s).*?```bash\n(.*?)\n```.*", "$1");
    var quick = new ProcessBuilder(command, "--quick").redirectErrorStream(true);
    // The run is little but the starts of JVMs, which this shortens.
    quick.environment().put("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    Process bench = quick.start();

    String output = new String(bench.getInputStream().readAllBytes(), UTF_8);

    assertThat(bench.waitFor()).as(output).isZero();
    assertThat(withoutFigures(output)).isNotEmpty().isEqualTo(withoutFigures(page));
  }

  @Test
  void readmeRepeatsOnlyFiguresOfTheDocs() throws IOException {
    String page = Files.readString(Path.of("docs/speed.md"));
    String section =
        Files.readString(Path.of("README.md")).replaceFirst("(?s).*\n## Speed(.*?)\n## .*", "$1");

    assertThat(Pattern.compile("\\| ([0-9,]+) ").matcher(section).results())
        .isNotEmpty()
        .allSatisfy(figure -> assertThat(page).contains("| " + figure.group(1) + " ("));
  }

  @Test
  void loadIsRefusedIfOneAnswerIsNotA200() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(calls.incrementAndGet() == 3 ? 202 : 200, -1);
          exchange.close();
        });
    server.start();
    try {
      Http http = new Http(server.getAddress().getPort());

      assertThatThrownBy(() -> Load.handshakes(http, List.of("any"), Duration.ofSeconds(1)))
          .hasMessageStartingWith("1 requests got no 200");
    } finally {
      server.stop(0);
    }
  }

  private static List<String> withoutFigures(String markdown) {
    return markdown
        .lines()
        .filter(line -> line.startsWith("|"))
        .map(line -> line.replaceAll("\\| [0-9–][^|]*", "| "))
        .toList();
  }
}
