package io.tredictkit.mock.sandbox.journal;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.limits.Forgettable;
import io.tredictkit.mock.sandbox.limits.Limits;
import io.tredictkit.mock.sandbox.limits.Recent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One partner's newest hints, each once. They may name ids that no athlete has, so old ones go. */
public final class Hints {
  private static final int KEPT = 1_000;
  private static final int BYTES_EACH = 180;
  private static final int TOO_MANY_REMOVALS = 3;

  private final Recent<Hint, Hint> given;
  private final Recent<String, Integer> refusedRemovals;

  public Hints(Limits limits) {
    given = new Recent<>(limits, BYTES_EACH);
    refusedRemovals = new Recent<>(limits, BYTES_EACH);
  }

  public void give(Hint.Kind kind, @Nullable String userId) {
    Hint hint = new Hint(kind, userId);
    given.putAmong(KEPT, hint, hint);
  }

  public void removalNotFound(String userId) {
    int count = requireNonNullElse(refusedRemovals.get(userId), 0) + 1;
    refusedRemovals.putAmong(10 * KEPT, userId, Math.min(count, TOO_MANY_REMOVALS));
    if (count >= TOO_MANY_REMOVALS) {
      give(Hint.Kind.REMOVAL_REPEATED, userId);
    }
  }

  public List<Hint> all() {
    return List.copyOf(given.values());
  }

  public List<Forgettable> memory() {
    return List.of(given, refusedRemovals);
  }
}
