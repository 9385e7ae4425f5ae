package io.tredictkit.mock.partnerapi;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import jakarta.servlet.AsyncContext;
import jakarta.servlet.http.HttpServletRequest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Holds answers back, with one timer thread for all of them. When one is due, its request comes
 * through the front door a second time, so that only Tomcat's own threads ever write to it.
 */
public final class Delays implements AutoCloseable {
  /** Tomcat keeps about 100 KB of buffers for each waiting request. */
  private static final int MOST = 500;

  private static final String HELD = Delays.class.getName();

  /** Any path of the partner API will do. The request's own may be one that Tomcat cannot map. */
  private static final String RETURN_PATH = "/user/partner/";

  private final Semaphore places = new Semaphore(MOST);
  private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
  private final ScheduledThreadPoolExecutor timer =
      new ScheduledThreadPoolExecutor(
          1,
          task -> {
            Thread thread = new Thread(task, "tredict-mock-delays");
            thread.setDaemon(true);
            return thread;
          },
          // A request that arrives while the server closes is released without an alarm.
          new ThreadPoolExecutor.DiscardPolicy());

  public Delays() {
    timer.setRemoveOnCancelPolicy(true);
  }

  /** The verdict that a request has waited with, or nothing if it comes for the first time. */
  static @Nullable Verdict heldFor(HttpServletRequest request) {
    return (Verdict) request.getAttribute(HELD);
  }

  /** Takes a place for a verdict with a delay or, if there is none, takes its delay away. */
  Verdict reserve(Verdict verdict) {
    return verdict.delay().isZero() || places.tryAcquire()
        ? verdict
        : verdict.withoutDelay(
            "the delay was skipped, since the limit of " + MOST + " delayed answers is reached");
  }

  /** Lets a request wait with a verdict that has a place. */
  @SuppressWarnings("FutureReturnValueIgnored") // It fails only if the connection is gone.
  void hold(HttpServletRequest request, Verdict verdict) {
    request.setAttribute(HELD, verdict);
    AsyncContext waiting = request.startAsync();
    // Tomcat would otherwise answer by itself after 30 s.
    waiting.setTimeout(0);
    CompletableFuture<Boolean> due = new CompletableFuture<>();
    Future<?> alarm =
        timer.schedule(() -> due.complete(true), verdict.delay().toNanos(), NANOSECONDS);
    CompletableFuture.anyOf(due, requireNonNull(verdict.strike()).calledOff(), closed)
        .thenRun(
            () -> {
              alarm.cancel(false);
              places.release();
              waiting.dispatch(RETURN_PATH);
            });
  }

  /** Releases every waiting request, which Tomcat would otherwise wait for when it stops. */
  @Override
  public void close() {
    closed.complete(true);
    timer.shutdownNow();
  }
}
