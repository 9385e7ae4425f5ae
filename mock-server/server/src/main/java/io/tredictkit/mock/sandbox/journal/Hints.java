package io.tredictkit.mock.sandbox.journal;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.mock.sandbox.lists.Recent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One partner's newest hints, each once. They may name ids that no athlete has, so old ones go. */
public final class Hints {
  private static final int KEPT = 1_000;
  private static final int TOO_MANY_REMOVALS = 3;

  private final Recent<Hint, Hint> given;
  private final Recent<String, Integer> refusedRemovals;

  public Hints(Recent<Hint, Hint> given, Recent<String, Integer> refusedRemovals) {
    this.given = given;
    this.refusedRemovals = refusedRemovals;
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
}
