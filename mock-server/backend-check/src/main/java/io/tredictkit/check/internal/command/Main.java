package io.tredictkit.check.internal.command;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.report.ReportFiles;
import io.tredictkit.check.internal.report.TerminalReport;
import io.tredictkit.check.internal.run.Check;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.run.Scenario;
import io.tredictkit.check.internal.scenarios.Scenarios;
import io.tredictkit.check.internal.settings.Settings;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import picocli.CommandLine.Help.Ansi;

/** {@code mock-server/check}. */
public final class Main {
  private static final int CANNOT_RUN = 2;
  private static final int LONGEST_CLEAN_UP_SECONDS = 10;
  private static final CompletableFuture<Boolean> ENDED = new CompletableFuture<>();

  private Main() {}

  public static void main(String[] args) {
    // HtmlUnit would log a page's every flaw, with its cookies.
    LogManager.getLogManager().reset();
    int exitCode = CANNOT_RUN;
    try {
      exitCode = run(args, new PrintWriter(System.out, true, Charset.defaultCharset()));
    } catch (CannotRun e) {
      System.err.println("Tredict check: " + e.getMessage());
    } catch (RuntimeException | Error e) {
      // The JVM's own exit code would be 1, which means that the backend has a mistake.
      e.printStackTrace(System.err);
    } finally {
      ENDED.complete(true);
    }
    System.exit(exitCode);
  }

  private static int run(String[] args, PrintWriter out) {
    Flags flags = Flags.parse(args);
    if (flags.printHelp()) {
      return 0;
    }
    if (flags.asksForTheList()) {
      Scenarios.ALL.forEach(scenario -> out.println(describe(scenario)));
      return 0;
    }
    Settings settings = Settings.of(flags.choices(), Scenarios.NAMES);
    ReportFiles reports = new ReportFiles(settings.reports());
    var check = new Check(settings, Scenarios.ALL, new TerminalReport(out, Ansi.AUTO.enabled()));

    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(check)));
    Results results = check.run();
    reports.write(results);
    if (results.stopped().isPresent()) {
      throw results.stopped().get();
    }
    out.println();
    out.println(results.summary());
    return results.anyIsBad() ? 1 : 0;
  }

  /** On Ctrl-C, the JVM lives until the faults are cleared and the settings are put back. */
  private static void stop(Check check) {
    check.stop();
    ENDED.completeOnTimeout(false, LONGEST_CLEAN_UP_SECONDS, TimeUnit.SECONDS).join();
  }

  private static String describe(Scenario scenario) {
    return "%-19s %sThe check %s. It passes if %s."
        .formatted(
            scenario.name(),
            scenario.harsh() ? "Only with --harsh. " : "",
            scenario.does(),
            scenario.passesIf());
  }
}
