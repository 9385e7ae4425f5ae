package io.tredictkit.mock.sandbox.journal;

import io.tredictkit.mock.sandbox.input.TextRules;
import io.tredictkit.mock.sandbox.limits.Forgettable;
import io.tredictkit.mock.sandbox.limits.Limits;
import io.tredictkit.mock.sandbox.limits.Quota;
import java.time.Instant;
import java.util.Deque;
import java.util.LinkedList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest calls and what became of them, oldest first. */
public final class Journal implements Forgettable {
  private static final int KEPT = 1_000;

  /** How a call was answered. It has no status if its connection was dropped. */
  public record Result(
      @Nullable Integer status, @Nullable String reason, @Nullable String faultId) {}

  /** One call or, if {@code late}, the landing of its late effect. */
  public record Entry(Instant at, Call call, Result result, boolean late) {}

  /** Some entries. {@code discarded} counts all that made room for newer ones. */
  public record Excerpt(List<Entry> entries, long discarded) {}

  /** Linked, since an array would keep its size when the budget takes entries away. */
  @SuppressWarnings("JdkObsolete")
  private final Deque<Entry> entries = new LinkedList<>();

  private final Quota.Share bytes;
  private long discarded;

  public Journal(Limits limits) {
    bytes = limits.forgettableBytes.share();
  }

  // The lock is for the journal of unmatched calls, which belongs to no sandbox.
  public synchronized void add(Entry entry) {
    entries.addLast(entry);
    bytes.add(bytesOf(entry) - (entries.size() > KEPT ? discardOldest() : 0));
  }

  /** Leaves out the first {@code after} entries that were added, whether kept or discarded. */
  public synchronized Excerpt excerpt(
      @Nullable Operation operation, @Nullable String userId, long after) {
    return new Excerpt(
        entries.stream()
            .skip(Math.max(0, after - discarded))
            .filter(entry -> entry.call().matches(operation, userId))
            .toList(),
        discarded);
  }

  public synchronized void clear() {
    shrinkTo(0);
    discarded = 0;
  }

  @Override
  public long bytes() {
    return bytes.held();
  }

  @Override
  public synchronized void shrinkTo(long level) {
    while (bytes.held() > level) {
      bytes.add(-discardOldest());
    }
  }

  @Override
  public synchronized void close() {
    entries.clear();
    bytes.close();
  }

  /** Returns the bytes that this frees. */
  private long discardOldest() {
    discarded++;
    return bytesOf(entries.removeFirst());
  }

  private static long bytesOf(Entry entry) {
    Call call = entry.call();
    return 280
        + TextRules.bytesOf(call.method(), call.path(), call.userId(), entry.result().reason());
  }
}
