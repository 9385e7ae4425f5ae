package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ConsoleTest {
  @Test
  void readyLineComesFirstEvenIfARequestWasQuicker() {
    var out = new ByteArrayOutputStream();
    var console = new Console(new PrintStream(out, true, UTF_8));

    console.request("early");
    console.ready(List.of("Tredict mock ready at http://127.0.0.1:1"));
    console.request("late");
    console.close();

    assertThat(out.toString(UTF_8).lines())
        .startsWith("Tredict mock ready at http://127.0.0.1:1")
        .endsWith("early", "late");
  }

  @Test
  @Timeout(60)
  void pipeThatIsNotReadHoldsUpNobodyAndEveryLineIsPrintedOrCounted() throws IOException {
    var pipe = new PipedInputStream(64 * 1024);
    var console = new Console(new PrintStream(new PipedOutputStream(pipe), true, UTF_8));
    console.ready(List.of());
    for (int i = 0; i < 5_000; i++) {
      console.request("x".repeat(1_000));
    }

    var lines = new BufferedReader(new InputStreamReader(pipe, UTF_8));
    int printed = 0;
    int leftOut = 0;
    while (printed + leftOut < 5_000) {
      String line = lines.readLine();
      if (line.startsWith("x")) {
        printed++;
      } else {
        leftOut += Integer.parseInt(line.replaceFirst("Left out ([0-9]+) lines, because .*", "$1"));
      }
    }
    console.request("later");

    assertThat(lines.readLine()).isEqualTo("later");
    assertThat(leftOut).isPositive().isEqualTo(5_000 - printed);
    console.close();
  }
}
