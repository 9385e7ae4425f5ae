package io.tredictkit.mock.sandbox.faults;

import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.limits.Quota;
import java.time.Instant;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Operations that are still to happen, though their callers have had an answer. */
public final class LateEffects {
  private static final int BYTES_EACH = 300;

  /** {@code number} keeps those that are due together in the order of their arrival. */
  public record Pending(Instant due, long number, Call call, Supplier<Journal.Result> operation)
      implements Comparable<Pending> {
    @Override
    public int compareTo(Pending other) {
      return due.equals(other.due) ? Long.compare(number, other.number) : due.compareTo(other.due);
    }

    private long bytes() {
      return BYTES_EACH + TextRules.bytesOf(call.path(), call.userId());
    }
  }

  private final Queue<Pending> pending = new PriorityQueue<>();
  private final Quota.Share bytes;
  private long count;

  public LateEffects(Quota.Share bytes) {
    this.bytes = bytes;
  }

  public void add(Instant due, Call call, Supplier<Journal.Result> operation) {
    Pending effect = new Pending(due, count++, call, operation);
    bytes.take(effect.bytes());
    pending.add(effect);
  }

  /** When the next one is due, if there is one. */
  public @Nullable Instant nextDue() {
    return pending.isEmpty() ? null : pending.element().due();
  }

  /** Takes out the first that is due at {@code now}, if one is. */
  public @Nullable Pending takeDue(Instant now) {
    Instant due = nextDue();
    if (due == null || due.isAfter(now)) {
      return null;
    }
    bytes.add(-pending.element().bytes());
    return pending.remove();
  }
}
