package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One partner's armed faults, oldest first. */
final class Faults {
  private static final int MOST = 1_000;

  private final Map<String, ArmedFault> byId = new LinkedHashMap<>();
  private final CompletableFuture<Boolean> calledOff = new CompletableFuture<>();
  private final RandomStream draws;
  private long everArmed;

  Faults(RandomStream draws) {
    this.draws = draws;
  }

  ArmedFault arm(Fault fault) {
    if (byId.size() == MOST) {
      throw new Refusal(
          Kind.CONFLICT, "the limit of 1,000 armed faults for a partner is reached; clear some");
    }
    ArmedFault armed = new ArmedFault("f" + ++everArmed, fault, fault.times());
    byId.put(armed.id(), armed);
    return armed;
  }

  List<ArmedFault> all() {
    return List.copyOf(byId.values());
  }

  void clear(String id) {
    if (byId.remove(id) == null) {
      throw new Refusal(
          Kind.NOT_FOUND, "no armed fault has the id " + id + "; it may have been used up");
    }
  }

  void clearAll() {
    byId.clear();
  }

  /** Lets the oldest matching fault that wins its draw strike. */
  @Nullable Strike strike(Predicate<Fault> matches) {
    for (ArmedFault armed : byId.values()) {
      Fault fault = armed.fault();
      // A sure fault makes no draw, so that adding one never shifts a seeded sequence.
      if (matches.test(fault)
          && (fault.probability() == 1 || draws.nextFraction() < fault.probability())) {
        countDown(armed);
        return new Strike(armed.id(), fault, calledOff);
      }
    }
    return null;
  }

  void endDelays() {
    calledOff.complete(true);
  }

  private void countDown(ArmedFault armed) {
    Integer left = armed.timesLeft();
    if (left == null) {
      return;
    }
    if (left == 1) {
      byId.remove(armed.id());
    } else {
      byId.put(armed.id(), new ArmedFault(armed.id(), armed.fault(), left - 1));
    }
  }
}
