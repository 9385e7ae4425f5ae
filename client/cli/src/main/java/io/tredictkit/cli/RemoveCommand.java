package io.tredictkit.cli;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "remove", description = "Remove the athletes in a file, which ends their billing.")
final class RemoveCommand implements Subcommand {
  @Option(
      names = "--from",
      paramLabel = "FILE",
      required = true,
      description = "Required: the userId of each athlete to remove, one a line or in a table.")
  @Nullable Path from;

  @Option(names = "--column", paramLabel = "NAME", description = IdFile.COLUMN_HELP)
  @Nullable String column;

  @Option(names = "--yes", description = "Really remove them. Without it, nothing changes.")
  boolean yes;

  @Option(names = "--most", description = "Allow more than half of the active athletes.")
  boolean most;

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    if (yes && options.events != null) {
      throw new Mistake("--yes needs Tredict's current list, so leave out --events");
    }
    var file = new IdFile(requireNonNull(from), column);
    if (yes) {
      try (var service = new Service(options, terminal)) {
        Map<String, State> plan = plan(file, service.readPatiently(), terminal);
        return new Removal(service, terminal, plan).run(options.format());
      }
    }
    try (Source source = options.open(terminal)) {
      preview(plan(file, source.read(), terminal), options.format(), terminal);
      return 0;
    }
  }

  /** The state of each id in the file, in its order. */
  private Map<String, State> plan(IdFile file, EventList list, Terminal terminal) {
    Map<String, State> plan = new LinkedHashMap<>();
    file.read(list.users().keySet(), terminal)
        .all()
        .forEach(id -> plan.put(id, State.of(list, id)));
    int leaving = Collections.frequency(plan.values(), State.ACTIVE);
    long active = State.ACTIVE.countIn(list);
    if (2L * leaving > active && !most) {
      throw new Mistake(
          ("%s has %s of the %s, which is more than half. Is it the file of those who pay?"
                  + " If they are all to be removed, add --most. Nothing was changed")
              .formatted(from, Words.number(leaving), Words.count(active, "active athlete")));
    }
    return plan;
  }

  private static void preview(Map<String, State> plan, Format format, Terminal terminal)
      throws IOException {
    var table = new Table("userId", "state", "action");
    plan.forEach((userId, state) -> table.add(userId, state.word(), action(state)));
    int active = Collections.frequency(plan.values(), State.ACTIVE);
    int linked = Collections.frequency(plan.values(), State.LINKED);
    String summary =
        "Nothing was changed. Add --yes to remove %s%s."
            .formatted(
                Words.count(active, "active athlete"),
                linked == 0 ? "" : " and " + Words.count(linked, "linked one"));
    terminal.show(format, table, summary, () -> Map.of("athletes", table.toJson()));
  }

  private static String action(State state) {
    return switch (state) {
      case ACTIVE, LINKED -> "would remove";
      case REMOVED -> "would remove only if linked again";
      case UNKNOWN -> "would skip";
    };
  }
}
