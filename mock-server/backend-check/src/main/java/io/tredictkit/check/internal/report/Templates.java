package io.tredictkit.check.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.run.Outcome;
import io.tredictkit.check.internal.run.Result;
import io.tredictkit.check.internal.run.Results;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The two reports in markup. Mustache escapes every value, in a way that XML reads too. */
final class Templates {
  private Templates() {}

  static String junitXml(Results results) {
    List<String> stopped = stopped(results);
    return render(
        "junit.mustache",
        Map.of(
            "tests",
            results.scenarios().size() + stopped.size(),
            "failures",
            results.count(Outcome.FAILED) + results.count(Outcome.TIMED_OUT),
            "errors",
            stopped.size(),
            "skipped",
            results.count(Outcome.SKIPPED),
            "seconds",
            results.took().toMillis() / 1000.0,
            "stopped",
            stopped,
            "notes",
            results.notes(),
            "scenarios",
            results.scenarios().stream().map(Templates::scenario).toList()));
  }

  /** What needs a fix comes first. */
  static String html(Results results) {
    return render(
        "report.mustache",
        Map.of(
            "summary", results.summary(),
            "notes", results.notes(),
            "stopped", stopped(results),
            "scenarios",
                results.scenarios().stream()
                    .sorted(comparing(result -> !result.outcome().isBad()))
                    .map(Templates::scenario)
                    .toList()));
  }

  private static List<String> stopped(Results results) {
    return results.stopped().map(CannotRun::forReports).stream().toList();
  }

  private static Map<String, Object> scenario(Result result) {
    return Map.of(
        "name", result.name(),
        "result", result.outcome().toString(),
        "isBad", result.outcome().isBad(),
        "isSkipped", result.outcome() == Outcome.SKIPPED,
        "summary", result.summary(),
        "message", result.message(),
        "seconds", result.seconds(),
        "took", Text.seconds(result.took()),
        "details", result.details(),
        "events", result.timeline().stream().map(Templates::event).toList());
  }

  private static Map<String, Object> event(Result.Event event) {
    return Map.of(
        "at", String.format(Locale.ROOT, "%.2f s", event.at().toMillis() / 1000.0),
        "lane", event.lane().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        "who", event.lane().name().toLowerCase(Locale.ROOT).replace('_', ' '),
        "text", event.text() + (event.times() > 1 ? ", " + event.times() + " times" : ""),
        "mark", event.mark().name().toLowerCase(Locale.ROOT),
        "isWrong", event.mark() == Result.Mark.WRONG);
  }

  private static String render(String name, Map<String, Object> values) {
    try (Reader template =
        new InputStreamReader(requireNonNull(Templates.class.getResourceAsStream(name)), UTF_8)) {
      return Mustache.compiler().compile(template).execute(values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
