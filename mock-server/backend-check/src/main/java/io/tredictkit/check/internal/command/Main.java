package io.tredictkit.check.internal.command;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.report.ReportFiles;
import io.tredictkit.check.internal.report.TerminalReport;
import io.tredictkit.check.internal.run.Check;
import io.tredictkit.check.internal.run.Results;
import io.tredictkit.check.internal.settings.Settings;
import io.tredictkit.check.internal.story.Scenario;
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
  private static volatile boolean jvmIsEnding;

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
    // On Java 17, an exit just after the shutdown hooks replaces the exit code of the signal.
    if (!jvmIsEnding) {
      System.exit(exitCode);
    }
  }

  private static int run(String[] args, PrintWriter out) {
    Flags flags = Flags.parse(args);
    if (flags.printHelp()) {
      return 0;
    }
    if (flags.asksForTheList()) {
      Scenario.ALL.forEach(
          each -> out.println(describe(each.name(), each.does(), each.passesIf())));
      out.println(
          describe(
              Scenario.STORIES, "makes up hundreds of stories", "the backend keeps all rules"));
      return 0;
    }
    Settings settings = Settings.of(flags.choices());
    ReportFiles reports = new ReportFiles(settings.reports());
    var check = new Check(settings, new TerminalReport(out, Ansi.AUTO.enabled()));

    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(check)));
    Results results = check.run();
    reports.write(results);
    if (results.stopped().isPresent()) {
      throw results.stopped().get();
    }
    out.println();
    results.notes().forEach(out::println);
    out.println(results.summary());
    return results.anyIsBad() ? 1 : 0;
  }

  /** On Ctrl-C, the JVM lives until the faults are cleared and the settings are put back. */
  private static void stop(Check check) {
    jvmIsEnding = true;
    check.stop();
    ENDED.completeOnTimeout(false, LONGEST_CLEAN_UP_SECONDS, TimeUnit.SECONDS).join();
  }

  private static String describe(String name, String does, String passesIf) {
    return "%-19s The check %s. It passes if %s.".formatted(name, does, passesIf);
  }
}
