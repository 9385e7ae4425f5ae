package io.tredictkit.client;

import io.tredictkit.client.TredictListener.Operation;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Whoever waits for one call, and may give up on it: by an interrupt, by cancelling its future, or
 * at its deadline. Every wait of the client goes through here.
 *
 * <p>Cancelling interrupts nobody, because that would turn an activation that is under way into one
 * with an unknown outcome.
 */
final class Caller {
  /** Stands for no deadline, and still fits into a long of nanoseconds. */
  static final Duration FOREVER = Duration.ofDays(100 * 365);

  private final long began = System.nanoTime();
  private final Duration deadline;
  private final boolean bulk;
  private final Semaphore wakeUps = new Semaphore(0);
  private final Map<Operation, Integer> attempts = new EnumMap<>(Operation.class);
  private volatile boolean cancelled;
  private volatile boolean outOfTime;
  private volatile boolean hadCompany;
  private long askedAt = began;

  Caller(Duration deadline, boolean bulk) {
    this.deadline = deadline;
    this.bulk = bulk;
  }

  static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }

  /** A caller for the worker that deals with one athlete of a bulk call, by the same deadline. */
  Caller forOneAthlete() {
    return new Caller(timeLeft(), bulk);
  }

  boolean isBulk() {
    return bulk;
  }

  boolean hasDeadline() {
    return !deadline.equals(FOREVER);
  }

  Duration timeLeft() {
    return deadline.minus(since(began));
  }

  void cancel() {
    cancelled = true;
    wakeUps.release();
  }

  boolean gaveUp() {
    return cancelled || Thread.currentThread().isInterrupted() || isOutOfTime();
  }

  String whyItGaveUp() {
    return isOutOfTime()
        ? "the call ran out of time before its deadline"
        : "the call was interrupted or cancelled";
  }

  /** A wait that would pass the deadline is not begun, and the caller gives up. */
  boolean hasTimeFor(Duration wait) {
    if (wait.compareTo(timeLeft()) >= 0) {
      outOfTime = true;
    }
    return !outOfTime;
  }

  /** Returns false, at once, if the caller gives up. An interrupt's flag stays set. */
  boolean waitsOut(Duration wait) {
    return hasTimeFor(wait) && waitsFor(new CompletableFuture<>(), wait);
  }

  /** Returns whether the signal came before the caller gave up. */
  boolean waitsFor(CompletableFuture<?> signal) {
    return waitsFor(signal, FOREVER) || signal.isDone();
  }

  /** Waits for the signal, or for at most {@code longest}. Returns false if the caller gave up. */
  boolean waitsFor(CompletableFuture<?> signal, Duration longest) {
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
  boolean hadCompany() {
    return hadCompany;
  }

  void noteCompany() {
    hadCompany = true;
  }

  /** When this call last asked Tredict. What it knows may have changed for any later call. */
  long askedAt() {
    return askedAt;
  }

  void noteQuestion() {
    askedAt = System.nanoTime();
  }

  int countAttempt(Operation operation) {
    return attempts.merge(operation, 1, Integer::sum);
  }

  private boolean isOutOfTime() {
    return !hasTimeFor(Duration.ZERO);
  }
}
