package io.tredictkit.testing.backends;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** What a backend has from its start to its stop, as a process would. */
public final class Host {
  public final Database database;
  public final Tredict tredict;

  /** How long Tredict may take to carry out a request and to show it in the event list. */
  public final Duration settleTime;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean silent = new AtomicBoolean();

  Host(Database database, Tredict tredict, Duration settleTime) {
    this.database = database;
    this.tredict = tredict;
    this.settleTime = settleTime;
  }

  /** All such jobs share one thread. One that throws still gets its next turn. */
  @SuppressWarnings("FutureReturnValueIgnored") // It never completes.
  public void every(Duration pause, Runnable job) {
    Runnable turn =
        () -> {
          try {
            job.run();
          } catch (RuntimeException e) {
            report(e);
          }
        };
    timer.scheduleWithFixedDelay(turn, pause.toMillis(), pause.toMillis(), MILLISECONDS);
  }

  public <T> CompletableFuture<T> inBackground(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, threads);
  }

  /** Prints only the first, since a faulty backend may throw on every turn. */
  void report(RuntimeException e) {
    if (!silent.getAndSet(true)) {
      System.err.println("The backend threw " + e);
    }
  }

  /** Returns when the periodic jobs have ended, so that their successors never overlap them. */
  void stop() {
    silent.set(true);
    tredict.stop();
    timer.shutdownNow();
    threads.shutdownNow();
    try {
      timer.awaitTermination(1, MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
