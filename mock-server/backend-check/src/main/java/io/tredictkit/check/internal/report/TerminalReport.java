package io.tredictkit.check.internal.report;

import io.tredictkit.check.internal.run.Progress;
import io.tredictkit.check.internal.run.Result;
import java.io.PrintWriter;

/** Prints a line as each scenario ends, and an explanation under each that has not passed. */
public final class TerminalReport implements Progress {
  private static final int RESULT_WIDTH = 11;
  private static final int NAME_WIDTH = 20;
  private static final int LABEL_WIDTH = 9;

  private final PrintWriter out;
  private final boolean colour;

  public TerminalReport(PrintWriter out, boolean colour) {
    this.out = out;
    this.colour = colour;
  }

  @Override
  public synchronized void ended(Result result) {
    int ansi =
        switch (result.outcome()) {
          case PASSED -> 32;
          case FAILED, TIMED_OUT -> 31;
          case SKIPPED -> 33;
        };
    line(ansi, result.outcome().toString(), result.name(), result.summary());
    for (Result.Detail detail : result.details()) {
      String label = detail.label() + ":";
      for (String line : detail.lines()) {
        out.println(" ".repeat(RESULT_WIDTH) + padded(label, LABEL_WIDTH) + line);
        label = "";
      }
    }
    out.flush();
  }

  @Override
  public synchronized void waiting(String what, String why) {
    line(2, "...", what, why);
    out.flush();
  }

  private void line(int ansi, String result, String name, String text) {
    String first = padded(result, RESULT_WIDTH);
    out.println(
        (colour ? "\033[" + ansi + "m" + first + "\033[0m" : first)
            + padded(name, NAME_WIDTH)
            + text);
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(Math.max(1, width - text.length()));
  }
}
