package io.tredictkit.client;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * A call that has been made and has its place in line. It must be run exactly once, even if its
 * caller has given up: it then sends nothing, and makes way for the next.
 *
 * @param hasWork completes when running the call would do more than wait for other calls
 */
record PendingCall<T>(Caller caller, CompletableFuture<?> hasWork, Supplier<T> body, Runnable end) {
  T run() {
    try {
      return body.get();
    } finally {
      end.run();
    }
  }
}
