package io.tredictkit.cli.commands;

import static java.util.Objects.requireNonNull;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.IdFile;
import io.tredictkit.cli.input.IdFileOptions;
import io.tredictkit.cli.input.Service;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Format;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.NextBills;
import io.tredictkit.cli.output.State;
import io.tredictkit.cli.output.Table;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import io.tredictkit.client.RemovalPlan;
import io.tredictkit.client.TooManyRemovalsException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tredict remove}. */
@Command(name = "remove", description = "Remove the athletes in a file, which ends their billing.")
public final class RemoveCommand implements Subcommand {
  @Option(
      names = "--from",
      paramLabel = "FILE",
      required = true,
      description =
          "Required: the userId of each athlete to remove, one a line, as CSV or as .xlsx.")
  @Nullable Path from;

  @Mixin IdFileOptions reading = new IdFileOptions();

  @Option(names = "--yes", description = "Really remove them. Without it, nothing changes.")
  boolean yes;

  @Option(
      names = "--most",
      paramLabel = "COUNT",
      arity = "0..1",
      fallbackValue = "" + Integer.MAX_VALUE,
      description = "Confirm a large removal, of at most so many active athletes.")
  @Nullable Integer most;

  @Mixin PriceOptions pricing = new PriceOptions();

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    if (yes && options.events != null) {
      throw new Mistake("--yes needs Tredict's current list, so leave out --events");
    }
    var file = new IdFile(requireNonNull(from), reading, IdFile.Role.LEAVERS);
    if (yes) {
      try (var service = new Service(options, terminal)) {
        Leavers leavers = leavers(file, service.readPatiently(), terminal);
        return new Removal(service, terminal, leavers).run(options.format());
      }
    }
    try (Source source = options.open(terminal)) {
      preview(leavers(file, source.read(), terminal), options.format(), terminal);
      return ExitCode.DONE;
    }
  }

  /** Such as "45 of the 100 active athletes". */
  static String share(TooManyRemovalsException many) {
    return Words.number(many.userIds().size())
        + " of the "
        + Words.count(many.activeAthletes(), "active athlete");
  }

  private Leavers leavers(IdFile file, EventList list, Terminal terminal) {
    IdFile.Ids ids = file.read(list, terminal);
    RemovalPlan plan;
    try {
      plan =
          most == null
              ? RemovalPlan.of(list, ids.all(), ids.madeAt())
              : RemovalPlan.of(list, ids.all(), ids.madeAt(), most);
    } catch (TooManyRemovalsException many) {
      throw new Mistake(
          ("%s has %s, which is more than %s. Was the export complete, and is this the file of"
                  + " those who have left? If so, confirm it with --most %s. Nothing was changed")
              .formatted(
                  from,
                  share(many),
                  most == null ? "usual" : "--most " + most,
                  many.userIds().size()));
    }
    if (!plan.cameBack().isEmpty()) {
      terminal.warn(
          "Skipping %s who became active after the file was made. If its time is wrong, give --exported-at."
              .formatted(Words.count(plan.cameBack().size(), "athlete")));
    }
    return Leavers.of(list, ids.all(), plan, pricing.price());
  }

  private static void preview(Leavers leavers, Format format, Terminal terminal)
      throws IOException {
    NextBills bills = leavers.bills();
    Table table =
        Table.priced(bills.price(), "costOfWaiting", "userId", "state", "action", "nextBill");
    leavers
        .states()
        .forEach(
            (userId, state) ->
                table.add(
                    userId,
                    state.word(),
                    action(state, leavers.toSend().contains(userId)),
                    bills.dates().get(userId),
                    bills.cost(userId)));
    int linked = Collections.frequency(leavers.states().values(), State.LINKED);
    String summary =
        leavers.toSend().isEmpty()
            ? "Nobody to remove."
            : "Nothing was changed. Add --yes to remove %s%s.%s"
                .formatted(
                    Words.count(bills.dates().size(), "active athlete"),
                    linked == 0 ? "" : " and " + Words.count(linked, "linked one"),
                    bills.costOfWaiting());
    terminal.show(format, table, summary, () -> Map.of("athletes", table.toJson()));
  }

  private static String action(State state, boolean sent) {
    if (!sent) {
      return "would skip";
    }
    return state == State.REMOVED ? "would remove only if linked again" : "would remove";
  }
}
