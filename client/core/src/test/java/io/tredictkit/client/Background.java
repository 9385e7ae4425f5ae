package io.tredictkit.client;

import static org.awaitility.Awaitility.await;

import io.tredictkit.client.internal.http.CallContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** A blocking call on a thread of its own. */
record Background(Thread thread, CompletableFuture<Object> result) {
  static Background start(Supplier<Object> call) {
    var thread = new CompletableFuture<Thread>();
    var result = CompletableFuture.supplyAsync(call, work -> thread.complete(new Thread(work)));
    thread.join().start();
    return new Background(thread.join(), result);
  }

  /** Returns once the call waits inside the client, and not on a socket. */
  static Background startAndLetWait(Supplier<Object> call) {
    Background started = start(call);
    await().pollInterval(Duration.ofMillis(5)).until(started::waitsInTheClient);
    return started;
  }

  boolean waitsInTheClient() {
    return thread.getState() == Thread.State.TIMED_WAITING && isIn(CallContext.class);
  }

  boolean isIn(Class<?> type) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(type.getName()));
  }

  /** The value, or the exception. */
  Object outcome() {
    return result.handle((value, failure) -> failure == null ? value : failure.getCause()).join();
  }
}
