package io.tredictkit.client.internal.calls;

import io.tredictkit.client.EventList;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.ApiRequest;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Failures;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the calls that wait for the event list share one request. One runs at a time, so memory is
 * that of one list. A call never joins the one that is running, which may show the time before it.
 */
final class SharedReads {
  private Read next = new Read();

  /** Holds no list, so that the last one is garbage as soon as its callers are done with it. */
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);

  /** Returns or throws what the next attempt does, which may be this call's own. */
  EventList read(ApiRequest request, CallContext context, Supplier<EventList> attempt) {
    while (true) {
      Read read;
      CompletableFuture<Void> before;
      synchronized (this) {
        read = next;
        before = running;
      }
      if (!context.waitsFor(before)) {
        throw Failures.givenUp(request.toString(), context);
      }
      if (takeTheLead(read)) {
        return read.make(context, attempt);
      }
      if (!context.waitsFor(read.over)) {
        throw Failures.givenUp(request.toString(), context);
      }
      if (read.failure != null) {
        throw read.failure;
      }
      if (read.list != null) {
        return read.list;
      }
    }
  }

  private synchronized boolean takeTheLead(Read read) {
    if (read != next) {
      return false;
    }
    next = new Read();
    running = read.over;
    return true;
  }

  /** With neither a list nor a failure, it was abandoned. {@code over} makes both visible. */
  private static final class Read {
    final CompletableFuture<Void> over = new CompletableFuture<>();
    @Nullable EventList list;
    @Nullable TredictException failure;

    EventList make(CallContext context, Supplier<EventList> attempt) {
      try {
        EventList result = attempt.get();
        list = result;
        return result;
      } catch (TredictException e) {
        // One caller's giving up is no reason for the others to fail.
        failure = context.gaveUp() ? null : e;
        throw e;
      } finally {
        over.complete(null);
      }
    }
  }
}
