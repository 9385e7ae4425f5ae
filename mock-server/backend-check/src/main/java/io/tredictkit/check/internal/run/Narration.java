package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.browser.Visit;
import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.rules.History;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Story;
import io.tredictkit.check.internal.story.Who;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells what was really done in a story. */
final class Narration {
  private Narration() {}

  static List<String> numbered(History history, Story story) {
    List<String> sentences = new ArrayList<>();
    for (Deed deed : history.deeds().stream().filter(each -> !each.isHelp()).toList()) {
      String sentence = of(deed, story) + outcome(deed);
      if (sentences.isEmpty() || deed.problem().isEmpty() || !sentences.contains(sentence)) {
        sentences.add(sentence);
      }
    }
    List<Deed> helps = helps(history);
    if (!helps.isEmpty()) {
      sentences.add(
          "The customer %s, %s.".formatted(helped(helps.get(0)), Text.count(helps.size(), "time")));
    }
    return IntStream.range(0, sentences.size())
        .mapToObj(i -> (i + 1) + ". " + sentences.get(i))
        .toList();
  }

  static String of(Deed deed, Story story) {
    boolean hasTwo = story.acts().stream().anyMatch(act -> act.who() == Who.B);
    String subject =
        deed.move() == Move.RESTART
            ? "The backend"
            : hasTwo ? "Customer " + deed.act().who() : "The customer";
    String faults =
        deed.act().faults().stream()
            .map(fault -> fault.does(deed.move()))
            .collect(Collectors.joining(". It also ", " Tredict ", "."));
    return "%s %s%s.%s"
        .formatted(
            subject,
            deed.move().does,
            deed.isHelp()
                ? ", unasked"
                : deed.act().now() && deed.move() != Move.RESTART ? ", without waiting" : "",
            deed.act().faults().isEmpty() ? "" : faults);
  }

  /** The help that came just before the call that put things right, if any did. */
  static Optional<Deed> neededHelp(History history) {
    return history
        .lastCall(Call::getsThrough)
        .flatMap(
            call ->
                helps(history).stream().filter(help -> help.mayHaveCaused(call.at())).findFirst());
  }

  /** Completes "The customer ...". */
  static String helped(Deed help) {
    return help.move() == Move.RELOAD
        ? "reloaded the landing page"
        : "cancelled again after an error";
  }

  /** Steps that failed have sent nothing. */
  private static List<Deed> helps(History history) {
    return history.deeds().stream().filter(d -> d.isHelp() && d.problem().isEmpty()).toList();
  }

  private static String outcome(Deed deed) {
    if (deed.problem().isPresent()) {
      return " That fails: " + deed.problem().get() + ".";
    }
    if (deed.errorStatus() != 0) {
      return deed.errorStatus() == Visit.NO_ANSWER
          ? " The customer gets no answer."
          : " The backend answers " + deed.errorStatus() + ".";
    }
    return deed.move().leaves() && deed.ending().isPresent() ? " The backend shows no error." : "";
  }
}
