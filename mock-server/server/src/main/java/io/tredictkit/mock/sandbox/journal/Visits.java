package io.tredictkit.mock.sandbox.journal;

import io.tredictkit.mock.sandbox.lists.Recent;
import java.util.List;

/** The newest visits to one partner's form, oldest first. */
public final class Visits {
  private static final int KEPT = 1_000;

  /** {@code discarded} counts all that made room for newer ones. */
  public record Excerpt(List<Visit> visits, long discarded) {}

  private final Recent<Long, Visit> byNumber;
  private long count;

  public Visits(Recent<Long, Visit> byNumber) {
    this.byNumber = byNumber;
  }

  public void add(Visit visit) {
    byNumber.putAmong(KEPT, count++, visit);
  }

  public Excerpt all() {
    return new Excerpt(List.copyOf(byNumber.values()), count - byNumber.values().size());
  }
}
