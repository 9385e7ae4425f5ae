package io.tredictkit.check.internal.run;

import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;

/** What a scenario has found. Every text is one printable line, without secrets. */
public record Result(
    String name,
    Outcome outcome,
    String summary,
    List<Detail> details,
    Duration took,
    List<Event> timeline) {

  /** A part of the explanation, such as the fix. */
  public record Detail(String label, List<String> lines) {
    Detail(String label, String line) {
      this(label, List.of(line));
    }
  }

  /** {@code times} counts equal events in a row. */
  public record Event(Duration at, Lane lane, String text, Mark mark, int times) {}

  /** What sets an event off from the others. */
  public enum Mark {
    NONE,
    /** The check has made Tredict misbehave. */
    FAULT,
    /** The backend should not have sent this. */
    WRONG
  }

  /** Who did something, and to whom. */
  public enum Lane {
    BROWSER,
    BROWSER_TO_BACKEND,
    BACKEND_TO_MOCK,
    MOCK
  }

  static Result skipped(String name, String why) {
    return new Result(name, Outcome.SKIPPED, why, List.of(), Duration.ZERO, List.of());
  }

  /** The summary, and the lines of each detail. */
  public String message() {
    return details.stream()
        .map(detail -> "\n" + detail.label() + ": " + String.join("\n  ", detail.lines()))
        .collect(Collectors.joining("", summary, ""));
  }

  public double seconds() {
    return took.toMillis() / 1000.0;
  }
}
