package io.tredictkit.mock.sandbox.limits;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How much one server holds: so many partners and athletes, and one budget of bytes.
 *
 * <p>What cannot be forgotten, such as athletes, is refused once it has seven eighths of the
 * budget. The rest is for what can: handshakes, journals and logins. All sizes are estimates.
 */
public final class Limits {
  public static final int PARTNERS = 10_000;
  public static final int ATHLETES = 200_000;

  /** Tomcat's buffers for a request whose answer is held back. */
  public static final int BYTES_OF_A_WAITING_REQUEST = 160_000;

  /** What the JVM, Spring and Tomcat need of the heap, with nothing stored. */
  private static final long OWN_BYTES = 14L << 20;

  public final Quota partners = new Quota(PARTNERS, Limits::tooManyPartners);
  public final Quota athletes = new Quota(ATHLETES, Limits::tooManyAthletes);
  public final Quota keptBytes = new Quota(0, Limits::outOfMemory);
  public final Quota forgettableBytes = new Quota(Long.MAX_VALUE, Limits::outOfMemory);
  private volatile long budget;

  public Limits(long budget) {
    setBudget(budget);
  }

  /** The other three eighths of the heap are for connections and for garbage. */
  public static Limits forThisHeap() {
    long heap = Runtime.getRuntime().maxMemory();
    return new Limits(Math.max(heap / 8 * 5 - OWN_BYTES, heap / 8));
  }

  public static Refusal tooManyPartners() {
    return new Refusal(
        Refusal.Kind.CONFLICT, "the limit of 10,000 partners is reached; delete some");
  }

  public static Refusal tooManyAthletes() {
    return new Refusal(
        Refusal.Kind.CONFLICT,
        "the limit of 200,000 athletes over all partners is reached; reset or delete a partner");
  }

  /** For a start: what was stored or configured opens whole, and the budget grows to hold it. */
  public void liftFor(Runnable start) {
    Stream.of(partners, athletes, keptBytes).forEach(quota -> quota.limitTo(Long.MAX_VALUE));
    start.run();
    partners.limitTo(PARTNERS);
    athletes.limitTo(ATHLETES);
    setBudget(Math.max(budget, keptBytes.used() + forgettableBytes.used()));
  }

  public boolean isOverBudget() {
    return forgettableBytes.used() > room();
  }

  /**
   * The size to which the biggest of these holders must shrink. It leaves a little room to spare,
   * so that this is worked out once in thousands of requests.
   */
  public long levelFor(LongStream holders) {
    long[] sizes = holders.sorted().toArray();
    long left = room() - room() / 32;
    for (int i = 0; i < sizes.length; i++) {
      long evenShare = left / (sizes.length - i);
      if (sizes[i] > evenShare) {
        return evenShare;
      }
      left -= sizes[i];
    }
    return Long.MAX_VALUE;
  }

  private long room() {
    return Math.max(budget - keptBytes.used(), budget / 8);
  }

  private void setBudget(long bytes) {
    budget = bytes;
    keptBytes.limitTo(bytes - bytes / 8);
  }

  private static Refusal outOfMemory() {
    return new Refusal(
        Refusal.Kind.OUT_OF_MEMORY,
        "the mock is out of memory for this; reset or delete a partner, or start it with a larger -Xmx");
  }
}
