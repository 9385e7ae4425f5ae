package io.tredictkit.mock.sandbox.partner;

import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assumptions that hold for one partner. */
public record Assumptions(Set<Assumption> held) {
  public static final Assumptions DEFAULT = where(assumption -> assumption.byDefault);

  public Assumptions {
    held = Set.copyOf(held);
  }

  public static Assumptions where(Predicate<Assumption> holds) {
    return new Assumptions(
        Stream.of(Assumption.values()).filter(holds).collect(Collectors.toSet()));
  }

  public boolean holds(Assumption assumption) {
    return held.contains(assumption);
  }

  public Assumptions with(Assumption changed, boolean value) {
    return where(assumption -> assumption == changed ? value : holds(assumption));
  }

  /** Sets the assumptions whose keys have a value in {@code byKey}, and keeps the rest. */
  public Assumptions with(Map<String, Boolean> byKey) {
    Assumptions changed = this;
    for (Map.Entry<String, Boolean> entry : byKey.entrySet()) {
      if (entry.getValue() != null) {
        changed = changed.with(Assumption.withKey(entry.getKey()), entry.getValue());
      }
    }
    return changed;
  }

  public Map<String, Boolean> byKey() {
    return Stream.of(Assumption.values()).collect(Collectors.toMap(Assumption::key, this::holds));
  }
}
