package io.tredictkit.links.internal.worker;

import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkListener;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.EventTable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/**
 * Tells each listener of each stored event, until it has returned normally. A listener that fails
 * keeps no other from hearing, and hears one customer's changes in their order.
 */
final class EventDelivery {
  private static final int BATCH = 100;
  private static final Duration LONGEST_CALL = Duration.ofMinutes(1);
  private static final Duration REST_AFTER_HANGING = Duration.ofMinutes(5);
  private static final Duration LONGEST_BACKOFF = Duration.ofHours(1);

  /** After this, another server may have taken over, and delivered newer events than the rest. */
  private static final Duration BATCH_IS_FRESH = Duration.ofSeconds(3);

  private final Database db;
  private final LongSupplier nanoTime;
  private final Listeners listeners;
  private final AtomicBoolean delivering = new AtomicBoolean();

  /**
   * When each listener last hung. It rests for a while, or the others would wait at every event.
   */
  private final Map<String, Long> hungAt = new ConcurrentHashMap<>();

  EventDelivery(Database db, Listeners listeners, LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
    this.db = db;
    this.listeners = listeners;
  }

  /** Delivers some of the events that are due. {@code caller} runs the listeners. */
  Progress next(BooleanSupplier goOn, Executor caller) {
    if (!listeners.areReady() || !delivering.compareAndSet(false, true)) {
      return Progress.NOTHING_TO_DO;
    }
    try {
      long readAt = nanoTime.getAsLong();
      Batch batch =
          db.get(tx -> new Batch(tx.events().due(BATCH), tx.events().anyWaitsForARetry(), caller));
      for (EventTable.Stored stored : batch.events) {
        batch.deliver(stored);
        if (!goOn.getAsBoolean() || nanoTime.getAsLong() - readAt > BATCH_IS_FRESH.toNanos()) {
          break;
        }
      }
      return batch.events.isEmpty() ? Progress.NOTHING_TO_DO : Progress.MADE;
    } catch (InterruptedException closing) {
      Thread.currentThread().interrupt();
      return Progress.NOTHING_TO_DO;
    } finally {
      delivering.set(false);
    }
  }

  /** The events of one read, and what has gone wrong with them so far. */
  private final class Batch {
    final List<EventTable.Stored> events;
    private final Executor caller;
    private boolean anyWaits;

    Batch(List<EventTable.Stored> events, boolean anyWaits, Executor caller) {
      this.events = events;
      this.anyWaits = anyWaits;
      this.caller = caller;
    }

    void deliver(EventTable.Stored stored) throws InterruptedException {
      LinkEvent event = stored.event();
      if (event instanceof LinkEvent.Reported report
          && stored.retryAt().equals(EventTable.UNTRIED)) {
        Log.report(report);
      }
      List<EventTable.Stored> earlier = new ArrayList<>();
      if (anyWaits && event instanceof LinkEvent.Changed change) {
        earlier.addAll(db.get(tx -> tx.events().changesUpTo(stored.id(), change.customerId())));
        if (!earlier.removeIf(each -> each.id() == stored.id())) {
          // An erasure has deleted it, and with it the changes that should have come first.
          return;
        }
      }
      Set<String> heardBy = new TreeSet<>(stored.heardBy());
      List<Instant> waitsFor = new ArrayList<>();
      boolean failed = false;
      for (Map.Entry<String, LinkListener> listener : listeners.of(event).entrySet()) {
        String name = listener.getKey();
        if (heardBy.contains(name)) {
          continue;
        }
        List<Instant> unheard =
            earlier.stream()
                .filter(before -> !before.heardBy().contains(name))
                .map(EventTable.Stored::retryAt)
                .toList();
        if (!unheard.isEmpty()) {
          waitsFor.add(Collections.max(unheard));
        } else if (tell(name, listener.getValue(), event)) {
          heardBy.add(name);
        } else {
          failed = true;
        }
      }
      if (failed || !waitsFor.isEmpty()) {
        keep(stored, heardBy, failed, waitsFor);
      } else {
        db.changeWithoutHoldingLocks(tx -> tx.events().delete(stored));
      }
    }

    private void keep(
        EventTable.Stored stored, Set<String> heardBy, boolean failed, List<Instant> waitsFor) {
      anyWaits = true;
      int failures = stored.failures() + (failed ? 1 : 0);
      db.changeWithoutHoldingLocks(
          tx -> {
            Instant retryAt =
                failed
                    ? tx.now().plus(Backoff.after(failures, LONGEST_BACKOFF))
                    : Collections.max(List.of(tx.now(), Collections.min(waitsFor)));
            tx.events()
                .save(
                    new EventTable.Stored(stored.id(), stored.event(), heardBy, failures, retryAt));
          });
    }

    private boolean tell(String name, LinkListener listener, LinkEvent event)
        throws InterruptedException {
      Long hung = hungAt.get(name);
      if (hung != null && nanoTime.getAsLong() - hung < REST_AFTER_HANGING.toNanos()) {
        return false;
      }
      FutureTask<Boolean> call = new FutureTask<>(() -> listener.on(event), true);
      caller.execute(call);
      try {
        return call.get(LONGEST_CALL.toSeconds(), TimeUnit.SECONDS);
      } catch (ExecutionException failure) {
        Log.error("Your listener failed, and will be told again of " + event, failure.getCause());
      } catch (TimeoutException slow) {
        hungAt.put(name, nanoTime.getAsLong());
        Log.error("Your listener took over a minute, and will be told again of " + event, slow);
      } finally {
        call.cancel(true);
      }
      return false;
    }
  }
}
