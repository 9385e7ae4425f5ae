package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The retries that one request has left, and the waits before them. */
final class Retries {
  private final RetryPolicy policy;
  private final Caller caller;
  private int used;
  private @Nullable Long firstRefusal;

  Retries(RetryPolicy policy, Caller caller) {
    this.policy = policy;
    this.caller = caller;
  }

  /** Takes a retry if one is left and may help. */
  boolean take(TredictException failure) {
    if (failure instanceof RateLimitException && isFree(failure)) {
      return true;
    }
    boolean allowed = policy.allowsRetry(failure, used);
    if (allowed) {
      used++;
    }
    return allowed;
  }

  void takeAndWaitOrThrow(TredictException failure) {
    Duration wait = waitAfter(failure);
    if (!take(failure) || !waitOut(wait, failure, "trying again")) {
      throw failure;
    }
  }

  /** Waits before a look at the event list, which takes no retry. False if the caller gives up. */
  boolean waitBeforeLook(TredictException failure) {
    return waitOut(waitAfter(failure), failure, "reading the event list");
  }

  /** After a 429 the wait is the {@link RatePause}, which all calls share. */
  private Duration waitAfter(TredictException failure) {
    return failure instanceof RateLimitException ? Duration.ZERO : policy.waitAfter(failure, used);
  }

  private boolean waitOut(Duration wait, TredictException failure, String next) {
    if (!(failure instanceof RateLimitException)) {
      Log.waiting(wait, next, failure);
    }
    return caller.waitsOut(wait);
  }

  /**
   * When calls run side by side, a 429 is caused by all of them and says little about this one. So
   * for a while it costs no retry.
   */
  private boolean isFree(TredictException refusal) {
    if (firstRefusal == null) {
      firstRefusal = System.nanoTime();
    }
    Duration refusedFor = Caller.since(firstRefusal);
    if (caller.isBulk()) {
      return refusedFor.compareTo(RatePause.BULK_PATIENCE) < 0;
    }
    return caller.hadCompany()
        && policy.allowsRetry(refusal, 0)
        && refusedFor.compareTo(policy.maxWait()) < 0;
  }
}
