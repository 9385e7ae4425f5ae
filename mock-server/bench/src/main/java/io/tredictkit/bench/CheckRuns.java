package io.tredictkit.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.testing.Kit;
import io.tredictkit.testing.backends.BackendServer;
import io.tredictkit.testing.backends.QueueBackend;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Whole runs of the backend check against a correct backend, with and without its stories. */
final class CheckRuns {
  private static final Duration QUICK_RETRY = Duration.ofSeconds(6);
  private static final Duration SLOW_RETRY = Duration.ofMinutes(2);
  private static final List<String> TRIAL = List.of("--only", "onboarding", "--quiet-period", "0s");
  private static final Pattern PLAYED = Pattern.compile("(?m)^([\\d,]+) stories were played");

  private final Table table =
      new Table("The backend check", "Stories", "Seconds", "Longest silence, s");
  private final Plan plan;

  private CheckRuns(Plan plan) {
    this.plan = plan;
  }

  static void measure(Plan plan) throws IOException {
    var runs = new CheckRuns(plan);
    runs.row("A backend that retries after 6 s", QUICK_RETRY);
    runs.row("The same with `--skip stories`", QUICK_RETRY, "--skip", "stories");
    runs.row("A backend that retries after two minutes", SLOW_RETRY);
  }

  private void row(String label, Duration settleTime, String... flags) throws IOException {
    int port = Kit.freePort();
    URI mock = URI.create("http://127.0.0.1:" + port);
    try (var backend =
        new BackendServer(QueueBackend::new, mock, "demo", "demo-secret", settleTime)) {
      Path config = Files.writeString(Checkout.TARGET.resolve("check.yaml"), backend.checkConfig());
      var check = new ProcessBuilder(Checkout.tool("java"), "-jar", Checkout.CHECK_JAR.toString());
      check.command().addAll(List.of("--config", config.toString(), "--port", "" + port));
      check.command().addAll(plan.equals(Plan.QUICK) ? TRIAL : List.of(flags));
      time(label, check.redirectErrorStream(true));
    }
  }

  /** The time before the first line and after the last counts as silence too. */
  private void time(String label, ProcessBuilder command) throws IOException {
    var output = new StringBuilder();
    long launch = System.nanoTime();
    long lastLine = launch;
    long longestSilence = 0;
    Process check = command.start();
    try (BufferedReader lines = check.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        long now = System.nanoTime();
        longestSilence = Math.max(longestSilence, now - lastLine);
        lastLine = now;
        output.append(line).append('\n');
      }
    }
    if (check.onExit().join().exitValue() != 0) {
      throw new IOException("a correct backend did not pass the check:\n" + output);
    }
    long end = System.nanoTime();
    Matcher played = PLAYED.matcher(output);
    table.row(
        label,
        played.find() ? played.group(1) : "0",
        Table.format("%.1f", (end - launch) / 1e9),
        Table.format("%.1f", Math.max(longestSilence, end - lastLine) / 1e9));
  }
}
