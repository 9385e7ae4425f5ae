package io.tredictkit.mock.sandbox.clock;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;

/** Alarms on the real time. They share one thread, which starts with the first of them. */
public final class Alarms implements AutoCloseable {
  private final Set<CompletableFuture<Boolean>> pending = ConcurrentHashMap.newKeySet();
  private final ScheduledThreadPoolExecutor timer;

  public Alarms(String threadName) {
    timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, threadName);
              thread.setDaemon(true);
              return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());
    timer.setRemoveOnCancelPolicy(true);
  }

  /**
   * Completes with true when the time is up, and with false if the alarms are closed first. Whoever
   * completes it earlier calls it off.
   */
  // Tidying up cannot fail, and an alarm is equal only to itself.
  @SuppressWarnings({"FutureReturnValueIgnored", "CollectionUndefinedEquality"})
  public CompletableFuture<Boolean> after(Duration wait) {
    CompletableFuture<Boolean> alarm = new CompletableFuture<>();
    pending.add(alarm);
    Future<?> task = timer.schedule(() -> alarm.complete(true), wait.toNanos(), NANOSECONDS);
    alarm.whenComplete(
        (rang, failure) -> {
          task.cancel(false);
          pending.remove(alarm);
        });
    if (timer.isShutdown()) {
      alarm.complete(false);
    }
    return alarm;
  }

  @Override
  public void close() {
    timer.shutdownNow();
    pending.forEach(alarm -> alarm.complete(false));
  }
}
