package io.tredictkit.client.internal.http;

import io.tredictkit.client.TredictListener.Operation;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * The deadline and the waits of one call. Every wait of the client goes through here, and ends when
 * the caller gives up: by an interrupt, by cancelling its future, or at its deadline.
 *
 * <p>Cancelling interrupts nobody, because that would turn an activation that is under way into one
 * with an unknown outcome.
 */
public final class CallContext {
  /** Stands for no deadline, and still fits into a long of nanoseconds. */
  public static final Duration FOREVER = Duration.ofDays(100 * 365);

  private final long began = System.nanoTime();
  private final Duration deadline;
  private final boolean bulk;
  private final Semaphore wakeUps = new Semaphore(0);
  private final Map<Operation, Integer> attempts = new EnumMap<>(Operation.class);
  private volatile boolean cancelled;
  private volatile boolean outOfTime;
  private volatile boolean hadOtherCalls;

  public CallContext(Duration deadline, boolean bulk) {
    this.deadline = deadline;
    this.bulk = bulk;
  }

  public static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }

  /** For the worker that deals with one athlete of a bulk call, by the same deadline. */
  public CallContext forOneAthlete() {
    return new CallContext(timeLeft(), bulk);
  }

  public boolean isBulk() {
    return bulk;
  }

  public boolean hasDeadline() {
    return !deadline.equals(FOREVER);
  }

  public Duration timeLeft() {
    return deadline.minus(since(began));
  }

  public void cancel() {
    cancelled = true;
    wakeUps.release();
  }

  public boolean gaveUp() {
    return cancelled || Thread.currentThread().isInterrupted() || isOutOfTime();
  }

  public String whyItGaveUp() {
    return isOutOfTime()
        ? "the call ran out of time before its deadline"
        : "the call was interrupted or cancelled";
  }

  /** A wait that would pass the deadline is not begun, and the caller gives up. */
  public boolean hasTimeFor(Duration wait) {
    if (wait.compareTo(timeLeft()) >= 0) {
      outOfTime = true;
    }
    return !outOfTime;
  }

  /** Returns false, at once, if the caller gives up. An interrupt's flag stays set. */
  public boolean waitsOut(Duration wait) {
    return hasTimeFor(wait) && waitsFor(new CompletableFuture<>(), wait);
  }

  /** Returns whether the signal came before the caller gave up. */
  public boolean waitsFor(CompletableFuture<?> signal) {
    return waitsFor(signal, FOREVER) || signal.isDone();
  }

  /** Waits for the signal, or for at most {@code longest}. Returns false if the caller gave up. */
  public boolean waitsFor(CompletableFuture<?> signal, Duration longest) {
    // Not signal.get(): in a ForkJoinPool that runs other tasks, which may wait for this call.
    var unused = signal.whenComplete((value, failure) -> wakeUps.release());
    long start = System.nanoTime();
    try {
      while (!gaveUp()) {
        long left = longest.minus(since(start)).toNanos();
        if (signal.isDone() || left <= 0) {
          return true;
        }
        var unusedWoken =
            wakeUps.tryAcquire(Math.min(left, timeLeft().toNanos()), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return false;
  }

  /** Whether other calls were under way on the client at some time during this one. */
  public boolean hadOtherCalls() {
    return hadOtherCalls;
  }

  public void noteOtherCalls() {
    hadOtherCalls = true;
  }

  int countAttempt(Operation operation) {
    return attempts.merge(operation, 1, Integer::sum);
  }

  private boolean isOutOfTime() {
    return !hasTimeFor(Duration.ZERO);
  }
}
