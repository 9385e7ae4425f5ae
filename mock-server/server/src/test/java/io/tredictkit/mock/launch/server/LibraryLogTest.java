package io.tredictkit.mock.launch.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.channels.ClosedChannelException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class LibraryLogTest {
  @Test
  void errorsAreShownButNotAConnectionThatAStopClosed() {
    PrintStream errors = System.err;
    var shown = new ByteArrayOutputStream();
    System.setErr(new PrintStream(shown, true, UTF_8));
    try {
      new LibraryLog().error("stopping", new ClosedChannelException());
      new LibraryLog().error("broken", new IOException());
    } finally {
      System.setErr(errors);
    }

    assertThat(shown.toString(UTF_8)).contains("broken").doesNotContain("stopping");
  }
}
