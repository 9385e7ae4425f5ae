package io.tredictkit.cli.commands;

import static java.util.stream.Collectors.joining;

import io.tredictkit.cli.input.Service;
import io.tredictkit.cli.output.Format;
import io.tredictkit.cli.output.Mistake;
import io.tredictkit.cli.output.Progress;
import io.tredictkit.cli.output.State;
import io.tredictkit.cli.output.Table;
import io.tredictkit.cli.output.Terminal;
import io.tredictkit.cli.output.Words;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.EventList;
import io.tredictkit.client.TredictException;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One run of {@code remove --yes}: the requests, a last look at the list, and the outcomes. */
final class Removal {
  private enum Outcome {
    REMOVED,
    ALREADY_REMOVED,
    SKIPPED,
    UNKNOWN,
    FAILED,
    IN_DOUBT;

    String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
  }

  private final Service service;
  private final Terminal terminal;
  private final Map<String, State> before;
  private final Set<String> toSend;
  private final Table table = new Table("userId", "outcome", "detail");
  private final Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);

  Removal(Service service, Terminal terminal, Leavers leavers) {
    this.service = service;
    this.terminal = terminal;
    this.before = leavers.states();
    this.toSend = leavers.toSend();
  }

  int run(Format format) throws IOException {
    if (before.isEmpty()) {
      terminal.show(format, table, "Nobody to remove.", () -> Map.of("athletes", List.of()));
      return ExitCode.DONE;
    }
    Map<String, BulkOutcome> answers;
    try (var progress = new Progress(toSend.size(), terminal)) {
      answers = service.remove(toSend, progress);
    }
    EventList after = lastLook(answers);
    before.forEach((userId, state) -> judge(userId, state, answers.get(userId), after));

    boolean done =
        after != null
            && !counts.containsKey(Outcome.FAILED)
            && !counts.containsKey(Outcome.IN_DOUBT);
    String summary =
        counts.entrySet().stream()
                .map(count -> Words.number(count.getValue()) + " " + count.getKey().word())
                .collect(joining(", ", "", ". "))
            + (after == null ? "The last look at the list failed." : stillActive(after))
            + (done ? "" : " Run this again in a minute.");
    terminal.show(format, table, summary, () -> Map.of("athletes", table.toJson()));
    terminal.flush();
    if (!done && format == Format.JSON) {
      terminal.error(summary);
    }
    return done ? ExitCode.DONE : ExitCode.TROUBLE;
  }

  /** A failure here must not hide what was done. */
  private @Nullable EventList lastLook(Map<String, BulkOutcome> answers) {
    List<String> removed =
        answers.keySet().stream()
            .filter(id -> answers.get(id) instanceof BulkOutcome.Changed)
            .toList();
    try {
      return service.readUntil(
          list -> removed.stream().noneMatch(id -> State.of(list, id) == State.ACTIVE));
    } catch (TredictException failure) {
      terminal.error(Service.explain(failure));
    } catch (Mistake tooLarge) {
      terminal.error(String.valueOf(tooLarge.getMessage()));
    }
    return null;
  }

  private void judge(
      String userId, State was, @Nullable BulkOutcome answer, @Nullable EventList after) {
    State now = after == null ? State.UNKNOWN : State.of(after, userId);
    if (answer == null) {
      switch (was) {
        case ACTIVE -> add(userId, Outcome.SKIPPED, "activated after the file was made");
        case REMOVED -> add(userId, Outcome.ALREADY_REMOVED, "");
        default -> add(userId, Outcome.UNKNOWN, "not in the event list");
      }
    } else if (now == State.REMOVED && was != State.REMOVED) {
      add(userId, Outcome.REMOVED, "");
    } else if (after != null && now == State.UNKNOWN && !(answer instanceof BulkOutcome.Changed)) {
      add(userId, Outcome.ALREADY_REMOVED, "no longer in the event list");
    } else if (answer instanceof BulkOutcome.Failed failed) {
      add(userId, Outcome.FAILED, Service.explain(failed.reason()));
    } else if (answer instanceof BulkOutcome.InDoubt doubt) {
      add(userId, Outcome.IN_DOUBT, Service.explain(doubt.reason()));
    } else if (now == State.ACTIVE) {
      add(userId, Outcome.IN_DOUBT, "the event list shows the athlete as active");
    } else {
      add(
          userId,
          answer instanceof BulkOutcome.Changed ? Outcome.REMOVED : Outcome.ALREADY_REMOVED,
          "");
    }
  }

  private void add(String userId, Outcome outcome, String detail) {
    table.add(userId, outcome.word(), detail);
    counts.merge(outcome, 1, Integer::sum);
  }

  private String stillActive(EventList after) {
    long left = before.keySet().stream().filter(id -> State.of(after, id) == State.ACTIVE).count();
    return "Tredict now lists %s, %s of them in the file."
        .formatted(
            Words.count(State.ACTIVE.countIn(after), "active athlete"),
            left == 0 ? "none" : Words.number(left));
  }
}
