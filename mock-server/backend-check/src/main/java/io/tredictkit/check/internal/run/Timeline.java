package io.tredictkit.check.internal.run;

import static java.util.Comparator.comparing;

import io.tredictkit.check.internal.Text;
import io.tredictkit.check.internal.browser.Exchange;
import io.tredictkit.check.internal.browser.Traffic;
import io.tredictkit.check.internal.run.Result.Event;
import io.tredictkit.check.internal.run.Result.Lane;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.RecordedCall;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the browsers, the backend and the mock did in one scenario. */
final class Timeline {
  private record Note(Instant at, Lane lane, String text, boolean trouble) {}

  private static final int MOST_EVENTS = 200;
  private static final int MOST_CALLS_IN_A_MESSAGE = 6;

  private final Session session;
  private final List<Note> notes = new ArrayList<>();
  private final List<Athlete> athletes = new ArrayList<>();
  private final List<Traffic> browsers = new ArrayList<>();

  /** True from each time at which the scenario took its turn, and false from the end of that. */
  private final NavigableMap<Instant, Boolean> turns = new TreeMap<>();

  private Instant start;
  private Instant end = Instant.MAX;

  Timeline(Session session) {
    this.session = session;
    this.start = now();
  }

  void add(Athlete athlete) {
    athletes.add(athlete);
  }

  void add(Traffic browser) {
    browsers.add(browser);
  }

  void note(Lane lane, String text) {
    notes.add(new Note(now(), lane, text, false));
  }

  void begin() {
    start = now();
  }

  /** The time spent in the queue for the first turn is not the scenario's. */
  void turnBegins() {
    if (turns.isEmpty()) {
      begin();
    }
    turns.put(now(), true);
  }

  void turnEnds() {
    turns.put(now(), false);
  }

  void end() {
    end = now();
  }

  Duration length() {
    return Duration.between(start, end);
  }

  /**
   * The calls for the scenario's athletes. With {@code strays}, also refused calls that may have
   * been meant for them, such as one with a mangled id.
   */
  String calls(boolean strays) {
    List<RecordedCall> calls =
        Stream.concat(athletesCalls(), others().filter(call -> strays && isRefusal(call)))
            .sorted(comparing(RecordedCall::number))
            .toList();
    String first =
        calls.stream()
            .limit(MOST_CALLS_IN_A_MESSAGE)
            .map(call -> describe(call, session) + " at " + Text.seconds(since(call.at())))
            .collect(Collectors.joining("; "));
    return calls.isEmpty()
        ? "none for this scenario's athletes"
        : first + (calls.size() > MOST_CALLS_IN_A_MESSAGE ? "; and more" : "");
  }

  /** The last requests of the browsers, which show a wrong address or an error page. */
  String lastRequests() {
    List<Exchange> all = exchanges().sorted(comparing(Exchange::at)).toList();
    return all.stream()
        .skip(Math.max(0, all.size() - 3))
        .map(exchange -> session.secrets.hide(exchange.toString()))
        .collect(Collectors.joining("; "));
  }

  List<Event> events() {
    Stream<Note> requests =
        exchanges()
            .map(
                exchange ->
                    new Note(
                        exchange.at().plus(session.skew).truncatedTo(ChronoUnit.MILLIS),
                        exchange.wasSent() ? Lane.BROWSER_TO_BACKEND : Lane.BROWSER,
                        exchange.toString(),
                        false));
    Stream<Note> calls =
        Stream.concat(athletesCalls(), others().filter(this::mayBeOurs))
            .sorted(comparing(RecordedCall::number))
            .map(
                call ->
                    new Note(
                        call.at(),
                        call.isLate() ? Lane.MOCK : Lane.BACKEND_TO_MOCK,
                        describe(call, session),
                        call.status().orElse(0) != 200));
    List<Event> events = new ArrayList<>();
    Stream.of(notes.stream(), requests, calls)
        .flatMap(each -> each)
        .sorted(comparing(Note::at))
        .forEachOrdered(note -> append(events, note));
    return List.copyOf(events.subList(0, Math.min(events.size(), MOST_EVENTS)));
  }

  static String describe(RecordedCall call, Session session) {
    String answer = call.status().isPresent() ? "" + call.status().getAsInt() : "dropped";
    String why = isRefusal(call) ? call.reason().map(r -> " (" + r + ")").orElse("") : "";
    return session.secrets.hide(
        (call.isLate() ? "the late effect of " : "")
            + (call.method() + " " + call.path().replaceFirst("^/user/partner/", ""))
            + (" -> " + answer + why));
  }

  private void append(List<Event> events, Note note) {
    String text = session.secrets.hide(note.text());
    int last = events.size() - 1;
    if (last >= 0 && events.get(last).text().equals(text)) {
      Event same = events.get(last);
      events.set(last, new Event(same.at(), same.lane(), text, same.trouble(), same.times() + 1));
    } else {
      events.add(new Event(since(note.at()), note.lane(), text, note.trouble(), 1));
    }
  }

  /** A handshake is ours only during our turn. A read of the list may be anybody's. */
  private boolean mayBeOurs(RecordedCall call) {
    Map.Entry<Instant, Boolean> turn = turns.floorEntry(call.at());
    return !call.operation().equals(Optional.of(Operation.INIT_REGISTER_HANDSHAKE))
        || (turn != null && turn.getValue());
  }

  private static boolean isRefusal(RecordedCall call) {
    int status = call.status().orElse(0);
    return call.faultId().isEmpty() && status / 100 == 4 && status != 429;
  }

  private Stream<RecordedCall> athletesCalls() {
    return athletes.stream().flatMap(athlete -> athlete.calls().stream());
  }

  private Stream<RecordedCall> others() {
    return session.journal.othersSince(start).stream().filter(call -> !call.at().isAfter(end));
  }

  private Stream<Exchange> exchanges() {
    return browsers.stream().flatMap(browser -> browser.exchanges().stream());
  }

  private Duration since(Instant at) {
    return at.isBefore(start) ? Duration.ZERO : Duration.between(start, at);
  }

  /** In whole milliseconds, as the journal has its times. */
  private Instant now() {
    return session.now().truncatedTo(ChronoUnit.MILLIS);
  }
}
