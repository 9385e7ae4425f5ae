package io.tredictkit.cli.commands;

import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Athlete;
import io.tredictkit.cli.output.State;
import io.tredictkit.cli.output.Table;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import java.io.IOException;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** {@code tredict athletes}. */
@Command(name = "athletes", description = "List every athlete's state and months billed.")
public final class AthletesCommand implements Subcommand {
  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      Table table = Athlete.table(list, new TreeSet<>(list.users().keySet()));
      String states =
          Stream.of(State.ACTIVE, State.REMOVED, State.LINKED)
              .map(state -> Words.number(state.countIn(list)) + " " + state.word())
              .collect(joining(", "));
      String summary = Words.count(list.users().size(), "athlete") + ": " + states + ".";
      terminal.show(options.format(), table, summary, () -> Map.of("athletes", table.toJson()));
      return ExitCode.DONE;
    }
  }
}
