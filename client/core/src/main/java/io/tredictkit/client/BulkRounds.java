package io.tredictkit.client;

import java.time.Duration;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** Sends the requests of a bulk call, a few at a time, and notices when more would be in vain. */
final class BulkRounds {
  private static final int AT_A_TIME = 4;

  /** So many failures in a row look like an outage, and end the round. */
  private static final int OUTAGE = 20;

  private final Sender sender;
  private final RetryPolicy policy;
  private final Caller caller;
  private final BlockingQueue<Answer> answers = new LinkedBlockingQueue<>();
  private final Set<BulkEntry> inFlight = new HashSet<>();
  private long lastGotThrough = System.nanoTime();
  private int failuresInARow;
  private int outagesInARow;
  private Duration wait = Duration.ZERO;
  private @Nullable TredictException stop;

  BulkRounds(Sender sender, RetryPolicy policy, Caller caller) {
    this.sender = sender;
    this.policy = policy;
    this.caller = caller;
  }

  /** Sends one round, and returns how long to wait before the look at the event list. */
  Duration send(List<BulkEntry> due) {
    Set<BulkEntry> unsent = new HashSet<>(due);
    Deque<BulkEntry> queue = new ConcurrentLinkedDeque<>(due);
    for (BulkEntry entry : due) {
      // An athlete for whom another call waits goes next.
      var unused = entry.turn.followed.thenRun(() -> queue.addFirst(entry));
    }
    failuresInARow = 0;
    wait = Duration.ZERO;
    ExecutorService workers = AsyncRunner.daemonThreads(AT_A_TIME);
    try {
      while (!inFlight.isEmpty() || (goesOn() && !unsent.isEmpty())) {
        if (goesOn() && !unsent.isEmpty() && inFlight.size() < AT_A_TIME) {
          BulkEntry entry = queue.removeFirst();
          if (unsent.remove(entry)) {
            start(entry, workers);
          }
        } else {
          take(nextAnswer());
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

  private void start(BulkEntry entry, ExecutorService workers) {
    inFlight.add(entry);
    workers.execute(() -> answers.add(new Answer(entry, entry.send(sender))));
  }

  /** An interrupt stops the call, but the answers that are on their way still count. */
  private Answer nextAnswer() {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return answers.take();
        } catch (InterruptedException e) {
          interrupted = true;
          stopFor(TransportException.givenUp("The request", caller));
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void take(Answer answer) {
    inFlight.remove(answer.entry());
    TredictException failure = answer.failure();
    if (stop != null && failure instanceof TransportException cancelled && !cancelled.wasSent()) {
      // The reason for the stop says more.
      return;
    }
    answer.entry().answered(failure);
    if (caller.gaveUp() || answer.entry().caller.gaveUp()) {
      stopFor(
          failure instanceof RateLimitException
              ? failure
              : TransportException.givenUp("The request", answer.entry().caller));
    } else if (failure instanceof InvalidCredentialsException) {
      stopFor(failure);
    } else if (failure == null || Setback.of(failure) == Setback.REFUSED) {
      lastGotThrough = System.nanoTime();
      failuresInARow = 0;
      outagesInARow = 0;
    } else if (failure instanceof RateLimitException) {
      if (Caller.since(lastGotThrough).compareTo(RatePause.BULK_PATIENCE) >= 0) {
        stopFor(failure);
      }
    } else {
      Duration asked = policy.waitAfter(failure, answer.entry().failures() - 1 + outagesInARow);
      wait = asked.compareTo(wait) > 0 ? asked : wait;
      if (++failuresInARow == OUTAGE && outagesInARow++ == policy.maxRetries()) {
        stopFor(failure);
      }
    }
  }

  private void stopFor(TredictException reason) {
    if (stop == null) {
      stop = reason;
      inFlight.forEach(entry -> entry.caller.cancel());
    }
  }

  private record Answer(BulkEntry entry, @Nullable TredictException failure) {}
}
