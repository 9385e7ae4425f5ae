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
  public record Detail(String label, String text) {}

  /** {@code times} counts equal events in a row. */
  public record Event(Duration at, Lane lane, String text, boolean trouble, int times) {}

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

  /** The summary, and a line for each detail. */
  public String message() {
    return details.stream()
        .map(detail -> "\n" + detail.label() + ": " + detail.text())
        .collect(Collectors.joining("", summary, ""));
  }

  public double seconds() {
    return took.toMillis() / 1000.0;
  }
}
