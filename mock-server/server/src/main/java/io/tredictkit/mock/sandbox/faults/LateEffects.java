package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.lists.LazyList;
import java.time.Instant;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Operations that are still to happen, though their callers have had an answer. */
public final class LateEffects {

  /** {@code number} keeps those that are due together in the order of their arrival. */
  public record Pending(Instant due, long number, Call call, Supplier<Journal.Result> operation)
      implements Comparable<Pending> {
    @Override
    public int compareTo(Pending other) {
      return due.equals(other.due) ? Long.compare(number, other.number) : due.compareTo(other.due);
    }
  }

  private final NavigableSet<Pending> pending = new TreeSet<>();
  private long count;

  /** Makes an effect, and does not store it. */
  public Pending draft(Instant due, Call call, Supplier<Journal.Result> operation) {
    return new Pending(due, count++, call, operation);
  }

  public void add(Pending effect) {
    pending.add(effect);
  }

  public List<LateEffect> all() {
    return new LazyList<>(List.copyOf(pending), one -> new LateEffect(one.due, one.call));
  }

  /** When the next one is due, if there is one. */
  public @Nullable Instant nextDue() {
    return pending.isEmpty() ? null : pending.first().due();
  }

  /** Takes out the first that is due at {@code now}, if one is. */
  public @Nullable Pending takeDue(Instant now) {
    Instant due = nextDue();
    return due == null || due.isAfter(now) ? null : pending.pollFirst();
  }
}
