package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleTest {
  @Test
  void readyLineComesFirstEvenIfARequestWasQuicker() {
    var out = new ByteArrayOutputStream();
    var console = new Console(new PrintStream(out, true, UTF_8));

    console.request("early");
    console.ready(List.of("Tredict mock ready at http://127.0.0.1:1"));
    console.request("late");

    assertThat(out.toString(UTF_8).lines())
        .startsWith("Tredict mock ready at http://127.0.0.1:1")
        .endsWith("early", "late");
  }
}
