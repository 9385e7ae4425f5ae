package io.tredictkit.mock.sandbox.journal;

import io.tredictkit.mock.sandbox.lists.Recent;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The newest calls and what became of them, oldest first. */
public final class Journal {
  private static final int KEPT = 1_000;

  /**
   * How a call was answered. It has no status if its connection was dropped.
   *
   * @param repeated it activated an athlete who was active already
   * @param unknownClientId the one that it sent, if no partner has it
   */
  public record Result(
      @Nullable Integer status,
      @Nullable String reason,
      @Nullable String faultId,
      boolean repeated,
      @Nullable String unknownClientId) {
    public Result(@Nullable Integer status, @Nullable String reason, @Nullable String faultId) {
      this(status, reason, faultId, false, null);
    }

    public Result withRepeated(boolean repeated) {
      return new Result(status, reason, faultId, repeated, unknownClientId);
    }

    public Result withUnknownClientId(@Nullable String clientId) {
      return new Result(status, reason, faultId, repeated, clientId);
    }
  }

  /** One call or, if {@code late}, the landing of its late effect. */
  public record Entry(Instant at, Call call, Result result, boolean late) {}

  /** Some entries. {@code discarded} counts all that made room for newer ones. */
  public record Excerpt(List<Entry> entries, long discarded) {}

  private final Recent<Long, Entry> byNumber;
  private long count;

  public Journal(Recent<Long, Entry> byNumber) {
    this.byNumber = byNumber;
  }

  public void add(Entry entry) {
    byNumber.putAmong(KEPT, count++, entry);
  }

  /** Leaves out the first {@code after} entries that were added, whether kept or discarded. */
  public Excerpt excerpt(@Nullable Operation operation, @Nullable String userId, long after) {
    long discarded = count - byNumber.values().size();
    return new Excerpt(
        byNumber.values().stream()
            .skip(Math.max(0, after - discarded))
            .filter(entry -> entry.call().matches(operation, userId))
            .toList(),
        discarded);
  }

  public void clear() {
    byNumber.clear();
    count = 0;
  }
}
