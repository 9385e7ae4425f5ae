package io.tredictkit.client;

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
  EventList read(ApiRequest request, Caller caller, Supplier<EventList> attempt) {
    while (true) {
      Read read;
      CompletableFuture<Void> before;
      synchronized (this) {
        read = next;
        before = running;
      }
      if (!caller.waitsFor(before)) {
        throw TransportException.givenUp(request.toString(), caller);
      }
      if (takeTheLead(read)) {
        return read.make(caller, attempt);
      }
      if (!caller.waitsFor(read.over)) {
        throw TransportException.givenUp(request.toString(), caller);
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

    EventList make(Caller caller, Supplier<EventList> attempt) {
      try {
        EventList result = attempt.get();
        list = result;
        return result;
      } catch (TredictException e) {
        // One caller's giving up is no reason for the others to fail.
        failure = caller.gaveUp() ? null : e;
        throw e;
      } finally {
        over.complete(null);
      }
    }
  }
}
