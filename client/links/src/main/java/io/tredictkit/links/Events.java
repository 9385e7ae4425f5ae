package io.tredictkit.links;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Tells the listeners. */
final class Events {
  private static final int BATCH = 100;

  private final Database db;
  private final List<LinkListener> listeners;
  private final AtomicBoolean delivering = new AtomicBoolean();

  Events(Database db, List<LinkListener> listeners) {
    this.db = db;
    this.listeners = listeners;
  }

  /** Delivers some of the stored events, and deletes each only after that. */
  Progress deliver() {
    if (!delivering.compareAndSet(false, true)) {
      return Progress.NOTHING_TO_DO;
    }
    try {
      List<EventTable.Stored> batch = db.get(tx -> tx.events().oldest(BATCH));
      if (batch.isEmpty()) {
        return Progress.NOTHING_TO_DO;
      }
      for (EventTable.Stored stored : batch) {
        if (stored.event() instanceof LinkEvent.Reported report) {
          report(report);
        } else {
          tell(stored.event());
        }
        db.changeWithoutHoldingLocks(tx -> tx.events().delete(stored));
      }
      return Progress.MADE;
    } finally {
      delivering.set(false);
    }
  }

  /** Without storing it, for what will be reported again if it lasts. */
  void report(LinkEvent.Reported report) {
    Log.report(report);
    tell(report);
  }

  void tell(LinkEvent event) {
    for (LinkListener listener : listeners) {
      try {
        listener.on(event);
      } catch (Throwable bug) {
        Log.error("Your LinkListener failed on " + event + ". The worker goes on.", bug);
      }
    }
  }
}
