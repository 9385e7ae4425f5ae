package io.tredictkit.client.internal.calls;

import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Failures;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A queue for each athlete, in which activations and removals wait in the order of their calls. */
final class AthleteQueues {
  private final Map<String, Deque<Place>> queues = new HashMap<>();

  synchronized Place join(String userId, Change change) {
    Deque<Place> queue = queues.computeIfAbsent(userId, id -> new ArrayDeque<>(2));
    Place place = new Place(userId, change, queue);
    queue.add(place);
    advance(queue);
    return place;
  }

  /** In one step, so that two bulk calls cannot each wait for the other. */
  synchronized List<Place> joinAll(Collection<String> userIds, Change change) {
    return userIds.stream().map(userId -> join(userId, change)).toList();
  }

  private static void advance(Deque<Place> queue) {
    queue.getFirst().first.complete(null);
    if (queue.size() > 1) {
      queue.getFirst().followed.complete(null);
    }
  }

  /** One call's place in an athlete's queue. The futures are completed under the lock. */
  final class Place {
    final String userId;
    final Change change;

    /** It is first in the queue. */
    final CompletableFuture<Void> first = new CompletableFuture<>();

    /** It is first, and another call waits behind it. */
    final CompletableFuture<Void> followed = new CompletableFuture<>();

    /** The athlete is active. Activations that wait right behind inherit this, and read no list. */
    volatile boolean foundActive;

    private final Deque<Place> queue;

    private Place(String userId, Change change, Deque<Place> queue) {
      this.userId = userId;
      this.change = change;
      this.queue = queue;
    }

    /** Waits to be first, and throws if the caller gives up. */
    void awaitTurn(CallContext context) {
      if (!context.waitsFor(first)) {
        throw Failures.givenUp(
            "The request, which waited for an earlier call for the same athlete,", context);
      }
    }

    boolean hasActivationBehind() {
      synchronized (AthleteQueues.this) {
        return queue.stream().skip(1).anyMatch(place -> place.change == Change.ACTIVATION);
      }
    }

    /** Leaves the queue, from any place in it. Calling this again does nothing. */
    void leave() {
      synchronized (AthleteQueues.this) {
        if (!queue.remove(this)) {
          return;
        }
        if (queue.isEmpty()) {
          queues.remove(userId);
          return;
        }
        if (foundActive && queue.getFirst().change == Change.ACTIVATION) {
          queue.getFirst().foundActive = true;
        }
        advance(queue);
      }
    }
  }
}
