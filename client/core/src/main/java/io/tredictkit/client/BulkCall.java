package io.tredictkit.client;

import io.tredictkit.client.Turns.Turn;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One bulk call: a look at the event list, and then rounds. A round sends one request for each
 * athlete who needs one, and ends with a look that settles all its failures together.
 */
final class BulkCall {
  private final Sender sender;
  private final Reads reads;
  private final RetryPolicy policy;
  private final Caller caller;
  private final BulkProgress progress;
  private int done;

  /** Why no more requests are sent. */
  private @Nullable TredictException stop;

  BulkCall(Sender sender, Reads reads, RetryPolicy policy, Caller caller, BulkProgress progress) {
    this.sender = sender;
    this.reads = reads;
    this.policy = policy;
    this.caller = caller;
    this.progress = progress;
  }

  Map<String, BulkOutcome> run(List<Turn> turns) {
    if (turns.isEmpty()) {
      return Map.of();
    }
    turns.forEach(turn -> turn.await(caller));
    List<BulkEntry> entries = firstLook(turns);
    entries.forEach(BulkEntry::finishIfNothingIsNeeded);
    BulkRounds rounds = new BulkRounds(sender, policy, caller);
    boolean endedWithALook = false;
    for (List<BulkEntry> due = due(entries); !due.isEmpty() && stop == null; due = due(entries)) {
      Duration wait = rounds.send(due);
      stop = rounds.reasonToStop();
      endedWithALook = look(entries, wait);
    }
    Map<String, BulkOutcome> outcomes = new LinkedHashMap<>();
    for (BulkEntry entry : entries) {
      entry.giveUp(stop);
      outcomes.put(entry.turn.userId, entry.outcome(endedWithALook));
    }
    return Collections.unmodifiableMap(outcomes);
  }

  private List<BulkEntry> firstLook(List<Turn> turns) {
    EventList list = reads.settledList(turns.stream().map(turn -> turn.userId).toList(), caller);
    int total = turns.size();
    Runnable report =
        () -> Log.ifFails("progress callback", () -> progress.advanced(++done, total));
    return turns.stream()
        .map(
            turn ->
                new BulkEntry(turn, Standing.in(list, turn.userId), caller.forOneAthlete(), report))
        .toList();
  }

  private List<BulkEntry> due(List<BulkEntry> entries) {
    return entries.stream()
        .filter(entry -> entry.wantsRequest(policy.maxRetries()))
        .sorted(Comparator.comparingInt(BulkEntry::rank))
        .toList();
  }

  /** Returns false, and stops the call, if the list cannot be read. */
  private boolean look(List<BulkEntry> entries, Duration wait) {
    TredictException failure;
    try {
      // A caller who gives up here is refused by the read.
      var unused = caller.waitsOut(wait);
      EventList list =
          reads.settledList(entries.stream().map(entry -> entry.turn.userId).toList(), caller);
      entries.forEach(entry -> entry.seen(Standing.in(list, entry.turn.userId)));
      return true;
    } catch (TredictException unreadable) {
      failure = unreadable;
    } catch (RuntimeException | Error unforeseen) {
      failure =
          new TransportException("The event list could not be read: " + unforeseen, unforeseen);
    }
    stop = stop == null ? failure : stop;
    return false;
  }
}
