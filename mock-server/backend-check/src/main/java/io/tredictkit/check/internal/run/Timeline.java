package io.tredictkit.check.internal.run;

import static java.util.Comparator.comparing;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.browser.Secrets;
import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.run.Result.Event;
import io.tredictkit.check.internal.run.Result.Lane;
import io.tredictkit.check.internal.run.Result.Mark;
import io.tredictkit.mock.junit.RecordedCall;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the browsers, the backend and the mock did in one story, with the wrong call marked. */
record Timeline(Play play, Session session, Optional<Call> wrong) {
  private record Note(Instant at, Lane lane, String text, Mark mark) {}

  private static final int MOST_EVENTS = 200;
  private static final int MOST_CALLS_IN_A_MESSAGE = 6;

  static String describe(RecordedCall call, Secrets secrets) {
    String answer = call.status().isPresent() ? "" + call.status().getAsInt() : "dropped";
    String why = isRefusal(call) ? call.reason().map(r -> " (" + r + ")").orElse("") : "";
    return secrets.hide(
        (call.isLate() ? "the late effect of " : "")
            + (call.method() + " " + call.path().replaceFirst("^/user/partner/", ""))
            + (" -> " + answer + why));
  }

  /** The calls up to the wrong one or, if something is missing, the last ones. */
  List<String> calls() {
    List<RecordedCall> all =
        recorded()
            .filter(call -> wrong.isEmpty() || call.number() <= wrong.get().number())
            .toList();
    int first = Math.max(0, all.size() - MOST_CALLS_IN_A_MESSAGE);
    Stream<String> shown =
        all.stream()
            .skip(first)
            .map(
                call ->
                    "%s  %s%s"
                        .formatted(
                            Text.seconds(since(call.at())),
                            describe(call, session.secrets),
                            switch (mark(call)) {
                              case WRONG -> "  <- wrong";
                              case FAULT -> "  (planted fault)";
                              case NONE -> "";
                            }));
    return all.isEmpty()
        ? List.of("none for this story's athletes")
        : Stream.concat(Stream.of(first + " earlier ones").filter(any -> first > 0), shown)
            .toList();
  }

  List<Event> events() {
    Stream<Note> deeds =
        play.log.history().deeds().stream()
            .filter(deed -> !deed.isHelp() || deed.problem().isEmpty())
            .map(
                deed ->
                    new Note(deed.at(), Lane.BROWSER, Narration.of(deed, play.story), Mark.NONE));
    Stream<Note> requests =
        play.exchanges().stream()
            .map(
                exchange ->
                    new Note(
                        session.deadlines.onTheMock(exchange.at()),
                        exchange.wasSent() ? Lane.BROWSER_TO_BACKEND : Lane.BROWSER,
                        exchange.toString(),
                        Mark.NONE));
    Stream<Note> calls =
        recorded()
            .map(
                call ->
                    new Note(
                        call.at(),
                        call.isLate() ? Lane.MOCK : Lane.BACKEND_TO_MOCK,
                        describe(call, session.secrets),
                        mark(call)));
    List<Event> events = new ArrayList<>();
    Stream.of(deeds, requests, calls)
        .flatMap(each -> each)
        .sorted(comparing(Note::at))
        .limit(MOST_EVENTS)
        .forEachOrdered(note -> append(events, note));
    return events;
  }

  /** If there is no call for its athletes, a refused one may have had a mangled id or path. */
  private Stream<RecordedCall> recorded() {
    List<RecordedCall> own = play.log.recorded();
    return own.isEmpty() && play.verdict().isPresent()
        ? session.journal.othersSince(play.start).stream().filter(Timeline::isRefusal)
        : own.stream().sorted(comparing(RecordedCall::number));
  }

  private Mark mark(RecordedCall call) {
    if (wrong.filter(each -> each.number() == call.number()).isPresent()) {
      return Mark.WRONG;
    }
    return call.faultId().isPresent() || call.status().orElse(0) == 429 ? Mark.FAULT : Mark.NONE;
  }

  private void append(List<Event> events, Note note) {
    String text = session.secrets.hide(note.text());
    int last = events.size() - 1;
    if (last >= 0
        && events.get(last).text().equals(text)
        && events.get(last).mark() == note.mark()) {
      Event same = events.get(last);
      events.set(last, new Event(same.at(), same.lane(), text, same.mark(), same.times() + 1));
    } else {
      events.add(new Event(since(note.at()), note.lane(), text, note.mark(), 1));
    }
  }

  private static boolean isRefusal(RecordedCall call) {
    int status = call.status().orElse(0);
    return call.faultId().isEmpty() && status / 100 == 4 && status != 429;
  }

  private Duration since(Instant at) {
    return at.isBefore(play.start) ? Duration.ZERO : Duration.between(play.start, at);
  }
}
