package io.tredictkit.cli.commands;

import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.input.CommonOptions;
import io.tredictkit.cli.input.Source;
import io.tredictkit.cli.output.Athlete;
import io.tredictkit.cli.output.Garbled;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Table;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.billing.UnknownIds;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code tredict athlete}. */
@Command(name = "athlete", description = "Show one athlete's history.")
public final class AthleteCommand implements Subcommand {
  @Parameters(paramLabel = "ID", description = "Tredict's userId.")
  String userId = "";

  private record Event(Instant at, String what, Object months) {}

  @Override
  public int run(CommonOptions options, Terminal terminal) throws IOException {
    try (Source source = options.open(terminal)) {
      EventList list = source.read();
      UserEvents history = list.user(userId).orElseThrow(() -> unknown(list));
      var table = new Table("time", "event", "months");
      events(history).forEach(event -> table.add(event.at, event.what, event.months));
      Athlete athlete = Athlete.in(list, userId);
      String summary =
          "%s is %s, and was billed for %s."
              .formatted(userId, athlete.state(), Words.count(athlete.monthsBilled(), "month"));
      Map<String, Object> json = Athlete.table(list, List.of(userId)).toJson().get(0);
      json.put("events", table.toJson());
      terminal.show(options.format(), table, summary, () -> json);
      return ExitCode.DONE;
    }
  }

  private static List<Event> events(UserEvents history) {
    List<Event> events = new ArrayList<>();
    history.activationDates().forEach(at -> events.add(new Event(at, "activated", "")));
    history.assignments().forEach(a -> events.add(new Event(a.assignedAt(), "billed", a.months())));
    history.removalDates().forEach(at -> events.add(new Event(at, "removed", "")));
    events.sort(Comparator.comparing(Event::at));
    return events;
  }

  private Mistake unknown(EventList list) {
    return new Mistake(
        ("the event list has no athlete " + userId + ".")
            + UnknownIds.among(List.of(userId), list.users().keySet()).lookalikes().stream()
                .map(lookalike -> " " + Garbled.sentence(lookalike))
                .collect(joining()));
  }
}
