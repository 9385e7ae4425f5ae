package io.tredictkit.mock.sandbox;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest calls and what became of them, oldest first. */
public final class Journal {
  private static final int KEPT = 1_000;

  /** How a call was answered. It has no status if its connection was dropped. */
  public record Result(
      @Nullable Integer status, @Nullable String reason, @Nullable String faultId) {}

  /** One call. */
  public record Entry(Instant at, Call call, Result result) {}

  /** Some entries. {@code discarded} counts all that made room for newer ones. */
  public record Excerpt(List<Entry> entries, long discarded) {}

  private final Deque<Entry> entries = new ArrayDeque<>();
  private long discarded;

  Journal() {}

  // The lock is for the journal of unmatched calls, which belongs to no sandbox.
  synchronized void add(Entry entry) {
    if (entries.size() == KEPT) {
      entries.removeFirst();
      discarded++;
    }
    entries.addLast(entry);
  }

  synchronized Excerpt excerpt(@Nullable Operation operation, @Nullable String userId) {
    return new Excerpt(
        entries.stream().filter(entry -> entry.call().matches(operation, userId)).toList(),
        discarded);
  }
}
