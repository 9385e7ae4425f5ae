package io.tredictkit.mock.launch;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Standard output. Scripts wait for its first line, so a very early request's line is held back.
 */
final class Console {
  private final PrintStream out;
  private final List<String> early = new ArrayList<>();
  private boolean ready;

  Console(PrintStream out) {
    this.out = out;
  }

  synchronized void ready(List<String> banner) {
    banner.forEach(out::println);
    ready = true;
    early.forEach(out::println);
    early.clear();
  }

  synchronized void request(String line) {
    if (ready) {
      out.println(line);
    } else {
      early.add(line);
    }
  }
}
