package io.tredictkit.cli;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Reconciliation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "reconcile", description = "Compare Tredict's athletes with those who pay you.")
final class ReconcileCommand implements Subcommand {
  @Option(
      names = "--paying",
      paramLabel = "FILE",
      required = true,
      description = "Required: the userId of everyone who pays, one a line or in a table.")
  @Nullable Path paying;

  @Option(names = "--column", paramLabel = "NAME", description = IdFile.COLUMN_HELP)
  @Nullable String column;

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

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with a chart.")
  @Nullable Path html;

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    UserFiles.requireDifferent(options.events, paying, removals, html);
    var file = new IdFile(requireNonNull(paying), column);
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      IdFile.Ids ids = file.read(list.users().keySet(), terminal);
      Reconciliation result =
          since == null
              ? Reconciliation.of(list, ids.all())
              : Reconciliation.of(list, ids.all(), since);
      var differences = new Differences(result, list, ids.lookalikes());
      if (removals != null) {
        writeRemovals(removals, result, ids.lookalikes(), terminal);
      }
      if (html != null) {
        new HtmlReport(
                "Tredict's athletes and those who pay",
                differences.summary(),
                source.name() + ", and the file " + requireNonNull(paying).getFileName(),
                terminal.warnings())
            .write(html, Chart.upToTheLastBill(list), differences.sections());
      }
      print(differences, options.format(), terminal);
      return result.hasDifferences() ? Main.DIFFERENCES : 0;
    }
  }

  /** Also if there are none, or last month's file would stay. */
  private static void writeRemovals(
      Path file, Reconciliation result, List<Lookalike> lookalikes, Terminal terminal) {
    Set<String> userIds = new LinkedHashSet<>(result.activeNotPaying());
    lookalikes.forEach(lookalike -> lookalike.mayMean().forEach(userIds::remove));
    UserFiles.write(file, Csv.lines(userIds));
    terminal.note("Wrote " + Words.count(userIds.size(), "id") + " to " + file + ".");
    int spared = result.activeNotPaying().size() - userIds.size();
    if (spared > 0) {
      terminal.warn(
          "The removals leave out %s whom a garbled id may mean. Correct it, and run this again."
              .formatted(Words.count(spared, "athlete")));
    }
  }

  private static void print(Differences differences, Format format, Terminal terminal)
      throws IOException {
    switch (format) {
      case JSON -> terminal.json(differences.toJson());
      case CSV -> terminal.csv(differences.flat(), differences.summary());
      case TABLE -> {
        for (Section section : differences.sections()) {
          terminal.line(section.title() + ". " + section.advice());
          section.table().print(terminal);
          terminal.line("");
        }
        terminal.line(differences.summary());
      }
    }
  }
}
