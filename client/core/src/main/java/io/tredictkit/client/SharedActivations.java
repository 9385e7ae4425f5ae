package io.tredictkit.client;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets simultaneous {@code ensureActive} calls for one athlete share the outcome of the first.
 *
 * <p>Taking turns would not do. After an unknown outcome, the next in line would activate again
 * while the first request may still be on its way.
 */
final class SharedActivations {
  private final Map<String, Run> running = new ConcurrentHashMap<>();

  /** Returns the result of {@code activation}, or false if another call did the work. */
  boolean runOrJoin(String userId, Caller caller, BooleanSupplier activation) {
    Run mine = new Run();
    Run other;
    while ((other = running.putIfAbsent(userId, mine)) != null) {
      if (other.awaitSuccess()) {
        return false;
      }
    }
    try {
      boolean changed = activation.getAsBoolean();
      mine.succeeded = true;
      return changed;
    } catch (TredictException failure) {
      // One caller's giving up is no reason for the others to fail, unless it left a doubt.
      if (failure instanceof ActivationUnknownException || !caller.gaveUp()) {
        mine.failure = failure;
      }
      throw failure;
    } finally {
      running.remove(userId);
      mine.over.countDown();
    }
  }

  /** The latch makes the other two fields visible. */
  private static final class Run {
    final CountDownLatch over = new CountDownLatch(1);
    boolean succeeded;
    @Nullable TredictException failure;

    /** Returns false if the run was abandoned, so that another call has to take over. */
    boolean awaitSuccess() {
      try {
        over.await();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ActivationUnknownException(
            TransportException.givenUp("This call's own request"),
            "another call is still working on it");
      }
      if (failure != null) {
        throw failure;
      }
      return succeeded;
    }
  }
}
