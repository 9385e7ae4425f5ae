package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.random.RandomStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One partner's armed faults, oldest first. */
public final class Faults {
  private static final int MOST = 1_000;

  private final Map<String, ArmedFault> byId = new LinkedHashMap<>();
  private final CompletableFuture<Boolean> calledOff = new CompletableFuture<>();
  private final RandomStream draws;
  private final Consumer<Fault> onCleared;
  private long everArmed;

  /** {@code onCleared} also hears of a fault that is used up. */
  public Faults(RandomStream draws, Consumer<Fault> onCleared) {
    this.onCleared = onCleared;
    this.draws = draws;
  }

  public ArmedFault arm(Fault fault) {
    if (byId.size() == MOST) {
      throw new Refusal(
          Kind.CONFLICT, "the limit of 1,000 armed faults for a partner is reached; clear some");
    }
    ArmedFault armed = new ArmedFault("f" + ++everArmed, fault, fault.times());
    byId.put(armed.id(), armed);
    return armed;
  }

  public List<ArmedFault> all() {
    return List.copyOf(byId.values());
  }

  public void clear(String id) {
    ArmedFault cleared = byId.remove(id);
    if (cleared == null) {
      throw new Refusal(
          Kind.NOT_FOUND, "no armed fault has the id " + id + "; it may have been used up");
    }
    onCleared.accept(cleared.fault());
  }

  public void clearAll() {
    List.copyOf(byId.keySet()).forEach(this::clear);
  }

  /** Lets the oldest matching fault that wins its draw strike. */
  public @Nullable Strike strike(Predicate<Fault> matches) {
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

  public void endDelays() {
    calledOff.complete(true);
  }

  private void countDown(ArmedFault armed) {
    Integer left = armed.timesLeft();
    if (left == null) {
      return;
    }
    if (left == 1) {
      clear(armed.id());
    } else {
      byId.put(armed.id(), new ArmedFault(armed.id(), armed.fault(), left - 1));
    }
  }
}
