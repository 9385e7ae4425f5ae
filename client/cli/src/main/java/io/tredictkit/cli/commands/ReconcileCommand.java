package io.tredictkit.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.IdFile;
import io.tredictkit.cli.input.IdFileOptions;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Chart;
import io.tredictkit.cli.output.Csv;
import io.tredictkit.cli.output.Differences;
import io.tredictkit.cli.output.HtmlReport;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.NextBills;
import io.tredictkit.cli.output.OutputFile;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import io.tredictkit.client.ReconcileOptions;
import io.tredictkit.client.Reconciliation;
import io.tredictkit.client.RemovalPlan;
import io.tredictkit.client.TooManyRemovalsException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tredict reconcile}. */
@Command(name = "reconcile", description = "Compare Tredict's athletes with those who pay you.")
public final class ReconcileCommand implements Subcommand {
  /** The start of a table or a workbook. The removals have an odd id only in quotes. */
  private static final Pattern NO_REMOVALS = Pattern.compile("[^\"\n]*[,;\t\0]");

  private static final int ENOUGH_BYTES = 256;

  @Option(
      names = "--paying",
      paramLabel = "FILE",
      required = true,
      description = "Required: the userId of everyone who pays, one a line, as CSV or as .xlsx.")
  @Nullable Path paying;

  @Mixin IdFileOptions reading = new IdFileOptions();

  @Option(
      names = "--since",
      paramLabel = "DATE",
      description =
          "Look for suspect bills from this day on. Default: two months before the list's newest date.")
  @Nullable Instant since;

  @Option(
      names = "--removals",
      paramLabel = "FILE",
      description = "Write the ids of those who are active and not paying, for remove.")
  @Nullable Path removals;

  @Mixin PriceOptions pricing = new PriceOptions();
  @Mixin ReportOptions report = new ReportOptions();

  /** Deletes last month's removals, so that no failure leaves them to be taken for new ones. */
  @Override
  public void prepare(CommonOptions options) {
    if (removals == null || !Files.isRegularFile(removals)) {
      return;
    }
    OutputFile.requireDifferent(options.events, paying, removals);
    try (InputStream old = Files.newInputStream(removals)) {
      if (NO_REMOVALS.matcher(new String(old.readNBytes(ENOUGH_BYTES), UTF_8)).lookingAt()) {
        throw new Mistake(
            removals + " holds a table, and would be overwritten. Give --removals another name");
      }
    } catch (IOException e) {
      throw Mistake.cannot("read", removals, e);
    }
    new OutputFile(removals).delete();
  }

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    Path paying = requireNonNull(this.paying);
    OutputFile.requireDifferent(options.events, paying, removals, report.html);
    var file = new IdFile(paying, reading, IdFile.Role.PAYERS);
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      IdFile.Ids ids = file.read(list, terminal);
      Reconciliation result = Reconciliation.of(list, ids.all(), rules(ids));
      NextBills leavers = NextBills.of(list, result.activeNotPaying(), pricing.price());
      boolean tooMany = warnIfTooMany(list, result, ids, terminal);
      String headline = headline(result.activeNotPaying().size(), tooMany);
      var differences = new Differences(result, list, ids.lookalikes(), leavers);

      if (report.html != null) {
        Map<String, String> facts = ReportOptions.facts(source);
        facts.put("Those who pay", paying.getFileName() + ", made at " + Words.time(ids.madeAt()));
        new HtmlReport(
                "Tredict's athletes and those who pay",
                headline,
                differences.summary(),
                facts,
                terminal.warnings())
            .write(report.html, Chart.upToTheLastBill(list, report.zone), differences.sections());
      }
      switch (options.format()) {
        case JSON -> {
          Map<String, Object> json = differences.toJson();
          json.put("exportedAt", ids.madeAt().toString());
          json.put("needsConfirmation", tooMany);
          terminal.json(json);
        }
        case CSV -> terminal.csv(differences.flat(), differences.summary());
        case TABLE ->
            terminal.sections(headline + ".", differences.sections(), differences.summary());
      }
      // The removals come last, so that they are there only if all else went well.
      terminal.flush();
      if (removals != null) {
        // They are only as new as the export, and remove goes by their time.
        new OutputFile(removals).write(Csv.lines(leavers.dates().keySet()), ids.madeAt());
        terminal.note(
            "Wrote " + Words.count(leavers.dates().size(), "id") + " to " + removals + ".");
      }
      return result.hasDifferences() ? ExitCode.DIFFERENCES : ExitCode.DONE;
    }
  }

  /** With no limit: this command removes nobody, and the user has to see the list to confirm it. */
  private ReconcileOptions rules(IdFile.Ids ids) {
    ReconcileOptions rules =
        ReconcileOptions.defaults().exportedAt(ids.madeAt()).mostRemovals(Integer.MAX_VALUE);
    return since == null ? rules : rules.since(since);
  }

  private static boolean warnIfTooMany(
      EventList list, Reconciliation result, IdFile.Ids ids, Terminal terminal) {
    try {
      RemovalPlan.of(list, result.activeNotPaying(), ids.madeAt());
      return false;
    } catch (TooManyRemovalsException many) {
      terminal.warn(
          "%s would be removed. Is the export complete? If it is, remove needs --most %s."
              .formatted(RemoveCommand.share(many), many.userIds().size()));
      return true;
    }
  }

  private static String headline(int leavers, boolean tooMany) {
    if (leavers == 0) {
      return "Nobody to remove";
    }
    return (tooMany ? "Check the export before you remove " : "Remove ")
        + Words.count(leavers, "athlete");
  }
}
