package io.tredictkit.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProgressTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void barEndsFullAndLeavesTheNextLineToTheResult(boolean watched) {
    var errors = new ByteArrayOutputStream();
    var terminal =
        new Terminal(OutputStream.nullOutputStream(), new PrintStream(errors, true, UTF_8));

    try (var progress = new Progress(2, terminal, watched)) {
      progress.advanced(2, 2);
    }

    assertThat(errors.toString(UTF_8)).contains("100%", "2/2").endsWith(System.lineSeparator());
    assertThat(errors.toString(UTF_8).startsWith("\r")).isEqualTo(watched);
  }
}
