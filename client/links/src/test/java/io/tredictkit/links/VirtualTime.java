package io.tredictkit.links;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

/**
 * The simulation's clock, and its actors. Each actor has a thread, but only one runs at a time, and
 * time moves only while all sleep. So a seed gives the same run every time.
 */
final class VirtualTime extends Clock {
  private record Alarm(long at, long order, Runnable action, boolean handsOver) {}

  private final PriorityQueue<Alarm> alarms =
      new PriorityQueue<>(Comparator.comparingLong(Alarm::at).thenComparingLong(Alarm::order));
  private final CompletableFuture<Void> end = new CompletableFuture<>();
  private long now = Instant.parse("2025-01-01T00:00:00Z").toEpochMilli();
  private long order;

  void startActor(long inMillis, Runnable actor) {
    Runnable body =
        () -> {
          try {
            actor.run();
            handOver();
          } catch (Throwable bug) {
            end.completeExceptionally(bug);
          }
        };
    Thread thread = new Thread(body);
    thread.setDaemon(true);
    alarms.add(new Alarm(now + inMillis, order++, thread::start, true));
  }

  /** For an action that does not sleep. */
  void later(long inMillis, Runnable action) {
    alarms.add(new Alarm(now + inMillis, order++, action, false));
  }

  void sleep(long millis) {
    Semaphore turn = new Semaphore(0);
    alarms.add(new Alarm(now + millis, order++, turn::release, true));
    handOver();
    turn.acquireUninterruptibly();
  }

  void runUntilAllHaveEnded() {
    handOver();
    end.join();
  }

  private void handOver() {
    for (Alarm next = alarms.poll(); next != null; next = alarms.poll()) {
      now = next.at();
      next.action().run();
      if (next.handsOver()) {
        return;
      }
    }
    end.complete(null);
  }

  @Override
  public long millis() {
    return now;
  }

  @Override
  public Instant instant() {
    return Instant.ofEpochMilli(now);
  }

  @Override
  public ZoneId getZone() {
    return ZoneOffset.UTC;
  }

  @Override
  public Clock withZone(ZoneId zone) {
    throw new UnsupportedOperationException();
  }
}
