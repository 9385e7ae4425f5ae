package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.rules.History;
import io.tredictkit.check.internal.rules.Rules;
import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.RecordedCall;
import io.tredictkit.mock.junit.UserState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects one story's {@link History}, from any thread, and keeps the rules' view of it. */
final class StoryLog {
  private record Judged(History history, Optional<Breach> breach) {}

  private static final int MOST_CALLS = 500;

  private final Session session;
  private final List<Deed> deeds = new ArrayList<>();
  private final List<Call> calls = new ArrayList<>();
  private final List<RecordedCall> recorded = new ArrayList<>();
  private final Map<String, UserState> athletes = new LinkedHashMap<>();
  private final Map<String, Fault> faults = new HashMap<>();
  private @Nullable Judged judged;

  StoryLog(Session session) {
    this.session = session;
  }

  String newAthlete(UserState state) {
    String id = session.partner.addUser(state);
    synchronized (this) {
      athletes.put(id, state);
      judged = null;
    }
    session.journal.follow(id, this);
    return id;
  }

  /** Under the lock, so that no call that the fault strikes is logged before its id is known. */
  synchronized void arm(Fault fault, Supplier<String> arm) {
    faults.put(arm.get(), fault);
  }

  /** Returns what takes the deed's ending. */
  synchronized Consumer<Deed.Ending> begin(Deed deed) {
    int index = deeds.size();
    deeds.add(deed);
    judged = null;
    return ending -> end(index, deed.endedWith(ending));
  }

  /** Also reads the athlete's state anew, and returns whether that has changed. */
  synchronized boolean add(String athlete, List<RecordedCall> more, boolean listIsUnreliable) {
    for (RecordedCall call : more.subList(0, Math.min(more.size(), MOST_CALLS - recorded.size()))) {
      recorded.add(call);
      call.operation().ifPresent(op -> calls.add(asCall(call, op, athlete, listIsUnreliable)));
    }
    calls.sort(Comparator.comparingLong(Call::number));
    return reread(athlete);
  }

  synchronized boolean reread(String athlete) {
    UserState state = session.partner.user(athlete).state();
    judged = null;
    return athletes.put(athlete, state) != state;
  }

  History history() {
    return judged().history();
  }

  Optional<Breach> breach() {
    return judged().breach();
  }

  synchronized List<RecordedCall> recorded() {
    return List.copyOf(recorded);
  }

  private synchronized Judged judged() {
    if (judged == null) {
      var history =
          new History(
              List.copyOf(deeds),
              List.copyOf(calls),
              Collections.unmodifiableMap(new LinkedHashMap<>(athletes)));
      judged = new Judged(history, Rules.judge(history));
    }
    return judged;
  }

  private synchronized void end(int index, Deed ended) {
    deeds.set(index, ended);
    judged = null;
  }

  private Call asCall(RecordedCall call, Operation operation, String athlete, boolean unreliable) {
    return new Call(
        call.number(),
        call.at(),
        athlete,
        operation == Operation.ACTIVATE_USER ? Call.Kind.ACTIVATION : Call.Kind.REMOVAL,
        call.status().orElse(0),
        call.faultId().map(faults::get),
        call.isLate(),
        unreliable);
  }
}
