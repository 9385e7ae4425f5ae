package io.tredictkit.client;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Whoever waits for one call, and may give up on it: by an interrupt, or by cancelling its future.
 *
 * <p>Cancelling interrupts nobody, because that would turn an activation that is under way into one
 * with an unknown outcome.
 */
final class Caller {
  private final CountDownLatch cancelled = new CountDownLatch(1);

  void cancel() {
    cancelled.countDown();
  }

  boolean gaveUp() {
    return cancelled.getCount() == 0 || Thread.currentThread().isInterrupted();
  }

  /** Returns false, at once, if the caller gives up. An interrupt's flag stays set. */
  boolean waitsOut(Duration wait) {
    try {
      return !cancelled.await(wait.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
