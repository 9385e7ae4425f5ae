package io.tredictkit.client.internal.calls;

import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Failures;
import io.tredictkit.client.internal.http.Log;
import io.tredictkit.client.internal.http.RatePause;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The retries that one request has left, and the waits before them. */
final class Retries {
  private final RetryPolicy policy;
  private final CallContext context;
  private int used;
  private @Nullable Long firstRefusal;

  Retries(RetryPolicy policy, CallContext context) {
    this.policy = policy;
    this.context = context;
  }

  /** Takes a retry if one is left. */
  boolean take(TredictException failure) {
    if (failure instanceof RateLimitException && isFree(failure)) {
      return true;
    }
    return policy.allowsRetry(failure, used++);
  }

  void takeAndWaitOrThrow(TredictException failure) {
    // After a 429 the wait is the RatePause, which all calls share.
    boolean paused = failure instanceof RateLimitException;
    Duration wait = paused ? Duration.ZERO : policy.waitAfter(failure, used);
    if (!Failures.mayPass(failure) || !take(failure)) {
      throw failure;
    }
    if (!paused) {
      Log.waiting(wait, "trying again", failure);
    }
    if (!context.waitsOut(wait)) {
      throw failure;
    }
  }

  /**
   * When calls run side by side, a 429 is caused by all of them and says little about this one. So
   * for a while it costs no retry.
   */
  private boolean isFree(TredictException refusal) {
    if (firstRefusal == null) {
      firstRefusal = System.nanoTime();
    }
    Duration refusedFor = CallContext.since(firstRefusal);
    if (context.isBulk()) {
      return refusedFor.compareTo(RatePause.BULK_PATIENCE) < 0;
    }
    return context.hadOtherCalls()
        && policy.allowsRetry(refusal, 0)
        && refusedFor.compareTo(policy.maxWait()) < 0;
  }
}
