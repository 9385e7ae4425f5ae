package io.tredictkit.client.internal.calls;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.BulkProgress;
import io.tredictkit.client.EventList;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.calls.AthleteQueues.Place;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.doubt.PendingChange.Step;
import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Log;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One bulk call: a look at the event list, and then rounds. A round sends one request for each
 * athlete who needs one, and one look serves all that did not get a 200. When nothing can be sent,
 * the call waits for all its doubts together.
 */
final class BulkCall {
  /** How often a long wait reads the clock, which a test may move. */
  private static final Duration TICK = Duration.ofMillis(100);

  private final SharedParts parts;
  private final CallContext context;

  /** The entries that have no outcome yet. */
  private final Set<BulkEntry> open = new LinkedHashSet<>();

  private int done;

  BulkCall(SharedParts parts, CallContext context) {
    this.parts = parts;
    this.context = context;
  }

  Map<String, BulkOutcome> run(List<Place> places, BulkProgress progress) {
    if (places.isEmpty()) {
      return Map.of();
    }
    places.forEach(place -> place.awaitTurn(context));
    Runnable report =
        () -> Log.ifFails("progress callback", () -> progress.advanced(++done, places.size()));
    Instant now = parts.recent().now();
    for (Place place : places) {
      var call = new AthleteCall(place, place.change == Change.ACTIVATION, parts, now);
      open.add(new BulkEntry(call, context.forOneAthlete(), report));
    }
    List<BulkEntry> all = List.copyOf(open);
    look();
    TredictException stop = rounds();
    if (stop != null) {
      stillOpen().forEach(entry -> entry.stop(stop));
    }
    Map<String, BulkOutcome> outcomes = new LinkedHashMap<>();
    all.forEach(entry -> outcomes.put(entry.call.place.userId, entry.call.outcome()));
    return Collections.unmodifiableMap(outcomes);
  }

  /** Returns why it ended early, or null if every athlete has an outcome. */
  private @Nullable TredictException rounds() {
    BulkRounds rounds = new BulkRounds(parts.policy(), context);
    TredictException stop = null;
    for (int waits = 0; stop == null && !stillOpen().isEmpty(); ) {
      List<BulkEntry> due =
          open.stream()
              .filter(entry -> entry.call.next() == Step.SEND)
              .sorted(Comparator.comparingInt(BulkEntry::rank))
              .toList();
      Duration wait = Duration.ZERO;
      if (due.isEmpty()) {
        waitForDoubts(Backoff.after(waits++, Backoff.LONGEST));
      } else {
        wait = rounds.send(due);
        stop = rounds.reasonToStop();
        waits = 0;
      }
      TredictException unreadable = stillOpen().isEmpty() ? null : lookAfter(wait);
      stop = stop == null ? unreadable : stop;
    }
    return stop;
  }

  /** Waits until all doubts have settled, but no longer than until the next look is due. */
  private void waitForDoubts(Duration longest) {
    Instant settlesAt =
        Collections.max(open.stream().map(entry -> entry.call.knowledge().settlesAt()).toList());
    Log.debug(() -> "Waiting until " + settlesAt + " for " + open.size() + " requests in doubt");
    long start = System.nanoTime();
    while (!stillOpen().isEmpty()
        && parts.recent().now().isBefore(settlesAt)
        && CallContext.since(start).compareTo(longest) < 0
        && context.waitsOut(TICK)) {
      open.forEach(BulkEntry::makeWayIfFollowed);
    }
  }

  /** Returns the failure if the list cannot be read. */
  private @Nullable TredictException lookAfter(Duration wait) {
    try {
      // A caller who gives up here is refused by the read.
      var unused = context.waitsOut(wait);
      look();
      return null;
    } catch (TredictException unreadable) {
      return unreadable;
    } catch (RuntimeException | Error unforeseen) {
      return new TransportException("The event list could not be read: " + unforeseen, unforeseen);
    }
  }

  private void look() {
    Instant requestedAt = parts.recent().now();
    EventList list = parts.reads().eventList(context);
    open.forEach(entry -> entry.looked(list, requestedAt, parts.policy().maxRetries()));
  }

  private Set<BulkEntry> stillOpen() {
    open.removeIf(entry -> entry.call.next() == Step.END);
    return open;
  }
}
