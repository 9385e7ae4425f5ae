package io.tredictkit.client.internal.calls;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs blocking calls on other threads. A call gets a thread only once it is ready, so those that
 * wait in an athlete's queue cannot use up the threads that the queue needs.
 */
@SuppressWarnings("FutureReturnValueIgnored") // These stages cannot fail.
public final class AsyncRunner {
  private static final int THREADS = 16;

  private final @Nullable Executor users;
  private final ThreadPoolExecutor own = daemonThreads(THREADS);

  public AsyncRunner(@Nullable Executor users) {
    this.users = users;
  }

  /** Threads that start when there is work, and end when there is none. */
  static ThreadPoolExecutor daemonThreads(int count) {
    var threads =
        new ThreadPoolExecutor(
            count,
            count,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            work -> {
              Thread thread = new Thread(work, "tredict-client");
              thread.setDaemon(true);
              return thread;
            });
    threads.allowCoreThreadTimeOut(true);
    return threads;
  }

  public <T> CompletableFuture<T> supply(PendingCall<T> call) {
    return new Task<T, T>(call, value -> value).submit();
  }

  public <T> CompletableFuture<Void> run(PendingCall<T> call) {
    return new Task<T, Void>(call, value -> null).submit();
  }

  /** Not a shutdown, since calls that wait in a queue have yet to be handed over. */
  public void close() {
    own.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
  }

  /** Runs its call once: on the executor, or without one as soon as the caller has given up. */
  private final class Task<T, R> implements Runnable {
    private final PendingCall<T> call;
    private final Function<T, R> convert;
    private final AtomicBoolean started = new AtomicBoolean();
    private final CompletableFuture<Boolean> outOfTime = new CompletableFuture<>();
    private final CompletableFuture<R> result = new CompletableFuture<>();

    Task(PendingCall<T> call, Function<T, R> convert) {
      this.call = call;
      this.convert = convert;
    }

    CompletableFuture<R> submit() {
      result.whenComplete(
          (value, failure) -> {
            call.context().cancel();
            run();
          });
      if (call.context().hasDeadline()) {
        long left = call.context().timeLeft().toNanos();
        outOfTime.completeOnTimeout(true, left, TimeUnit.NANOSECONDS).thenRunAsync(this);
      }
      if (call.ready().isDone()) {
        handOver();
      } else {
        // On our threads, since the user's executor may run the call on the thread that asks.
        call.ready().thenRunAsync(users == null ? this : this::handOver, own);
      }
      return result;
    }

    private void handOver() {
      try {
        requireNonNullElse(users, own).execute(this);
      } catch (RuntimeException | Error rejected) {
        result.completeExceptionally(rejected);
      }
    }

    @Override
    public void run() {
      if (started.getAndSet(true)) {
        return;
      }
      outOfTime.cancel(false);
      Runnable completion = outcome();
      if (users == null) {
        // The user's stages run on other threads. On ours, those that wait for a call could
        // deadlock.
        result.defaultExecutor().execute(completion);
      } else {
        completion.run();
      }
    }

    private Runnable outcome() {
      try {
        R value = convert.apply(call.run());
        return () -> result.complete(value);
      } catch (Throwable failure) {
        return () -> result.completeExceptionally(failure);
      }
    }
  }
}
