package io.tredictkit.client.internal.calls;

import io.tredictkit.client.internal.http.CallContext;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A call that has been made and has its place in the queue. It must be run exactly once, even if
 * its caller has given up: it then sends nothing, and makes way for the next.
 *
 * @param ready completes when the call has no earlier one to wait for
 */
public record PendingCall<T>(
    CallContext context, CompletableFuture<?> ready, Supplier<T> body, Runnable end) {
  public T run() {
    try {
      return body.get();
    } finally {
      end.run();
    }
  }
}
