package io.tredictkit.client.internal.calls;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import io.tredictkit.client.BadParameterException;
import io.tredictkit.client.InvalidCredentialsException;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Failures;
import io.tredictkit.client.internal.http.RatePause;
import java.time.Duration;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** Sends the requests of a bulk call, a few at a time, and notices when more would be in vain. */
final class BulkRounds {
  private static final int AT_A_TIME = 4;

  /** So many failures in a row look like an outage, and end the round. */
  private static final int OUTAGE = 20;

  private final RetryPolicy policy;
  private final CallContext context;
  private final Map<BulkEntry, CompletableFuture<@Nullable TredictException>> inFlight =
      new HashMap<>();
  private long lastGotThrough = System.nanoTime();
  private int failuresInARow;
  private int outagesInARow;
  private Duration wait = Duration.ZERO;
  private @Nullable TredictException stop;

  BulkRounds(RetryPolicy policy, CallContext context) {
    this.policy = policy;
    this.context = context;
  }

  /** Sends one round, and returns how long to wait before the look at the event list. */
  Duration send(List<BulkEntry> due) {
    Set<BulkEntry> unsent = new HashSet<>(due);
    Deque<BulkEntry> queue = new ConcurrentLinkedDeque<>(due);
    for (BulkEntry entry : due) {
      // An athlete for whom another call waits goes next.
      var unused = entry.call.place.followed.thenRun(() -> queue.addFirst(entry));
    }
    failuresInARow = 0;
    wait = Duration.ZERO;
    ExecutorService workers = AsyncRunner.daemonThreads(AT_A_TIME);
    try {
      while (!inFlight.isEmpty() || (goesOn() && !unsent.isEmpty())) {
        if (goesOn() && !unsent.isEmpty() && inFlight.size() < AT_A_TIME) {
          BulkEntry entry = queue.removeFirst();
          if (unsent.remove(entry)) {
            inFlight.put(entry, supplyAsync(() -> entry.call.send(entry.context), workers));
          }
        } else {
          takeNextAnswer();
        }
      }
    } finally {
      workers.shutdown();
      queue.clear();
    }
    return wait;
  }

  @Nullable TredictException reasonToStop() {
    return stop;
  }

  private boolean goesOn() {
    return stop == null && failuresInARow < OUTAGE;
  }

  /** An interrupt stops the call, but the answers that are on their way still count. */
  private void takeNextAnswer() {
    var any = CompletableFuture.anyOf(inFlight.values().toArray(CompletableFuture<?>[]::new));
    if (!context.waitsFor(any)) {
      stopFor(Failures.givenUp("The request", context));
    }
    any.join();
    var done = inFlight.entrySet().stream().filter(e -> e.getValue().isDone()).findAny().get();
    take(done.getKey(), done.getValue().join());
  }

  private void take(BulkEntry entry, @Nullable TredictException failure) {
    inFlight.remove(entry);
    entry.answered(failure);
    if (context.gaveUp() || entry.context.gaveUp()) {
      stopFor(
          failure instanceof RateLimitException
              ? failure
              : Failures.givenUp("The request", entry.context));
    } else if (failure instanceof InvalidCredentialsException) {
      stopFor(failure);
    } else if (failure == null
        || failure instanceof BadParameterException
        || Answer.of(failure) == Answer.CLAIM) {
      lastGotThrough = System.nanoTime();
      failuresInARow = 0;
      outagesInARow = 0;
    } else if (failure instanceof RateLimitException) {
      if (CallContext.since(lastGotThrough).compareTo(RatePause.BULK_PATIENCE) >= 0) {
        stopFor(failure);
      }
    } else {
      Duration asked = policy.waitAfter(failure, entry.failures() - 1 + outagesInARow);
      wait = asked.compareTo(wait) > 0 ? asked : wait;
      if (++failuresInARow == OUTAGE && outagesInARow++ == policy.maxRetries()) {
        stopFor(failure);
      }
    }
  }

  private void stopFor(TredictException reason) {
    if (stop == null) {
      stop = reason;
      inFlight.keySet().forEach(entry -> entry.context.cancel());
    }
  }
}
