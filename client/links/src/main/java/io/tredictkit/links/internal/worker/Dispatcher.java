package io.tredictkit.links.internal.worker;

import io.tredictkit.client.internal.http.Backoff;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.RequestRules;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * The running worker. It polls the agenda, and gives each job a thread, so that a slow list, a slow
 * athlete or a slow listener holds up nothing else.
 */
final class Dispatcher {
  /** For what other servers and callers' own transactions have committed. */
  private static final Duration POLL = Duration.ofMillis(500);

  private static final Duration SHORTEST_POLL = Duration.ofMillis(20);

  /** So that customers who arrive in a stream share lists. */
  private static final Duration BETWEEN_LISTS = Duration.ofMillis(250);

  /** After a list for more links than this, the rest begins when the last has been decided. */
  private static final int RUSH = 10;

  /** Short, since the first customer after an outage waits for its end. */
  private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(4);

  private static final int SENDERS = 4;
  private static final int SENDERS_IF_STALLED = 32;

  private final Worker worker;
  private final Semaphore wakeUps = new Semaphore(0);
  private final ExecutorService threads = Executors.newCachedThreadPool(Dispatcher::thread);

  /** Apart from the others, so that only the delivery interrupts a listener, and knows of it. */
  private final ExecutorService listenerThreads = Executors.newCachedThreadPool(Dispatcher::thread);

  private final Job polls = new Job();
  private final Job ends = new Job();
  private final Job erasures = new Job();
  private final Job lists = new Job();
  private final Job reviews = new Job();
  private final Job sends = new Job();
  private final Job events = new Job();
  private volatile long lastSend = System.nanoTime();
  private volatile boolean onDuty;
  private volatile boolean closed;

  Dispatcher(Worker worker) {
    this.worker = worker;
    if (worker.db.isInAFramework()) {
      // It adds its listeners right after the method that has built and started the links.
      events.restFor(POLL);
    }
    worker.listCheck.tryTheSettings();
  }

  void wake() {
    if (wakeUps.availablePermits() == 0) {
      wakeUps.release();
    }
  }

  /** Works until it is closed, or this server is no longer the one that has the worker. */
  void runWhile(BooleanSupplier hasTheWorker) {
    onDuty = true;
    try {
      while (!closed && hasTheWorker.getAsBoolean()) {
        Duration wait = POLL;
        if (polls.rest().isZero()) {
          polls.run(this::dispatch);
          wait = lists.rest().isZero() ? POLL : Collections.min(List.of(POLL, lists.rest()));
        }
        TimeUnit.NANOSECONDS.sleep(SHORTEST_POLL.toNanos());
        var unused = wakeUps.tryAcquire(wait.minus(SHORTEST_POLL).toNanos(), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      onDuty = false;
    }
  }

  /** Starts nothing more. */
  void stop() {
    closed = true;
    wake();
  }

  /** Lets requests that are under way finish, so that a deployment leaves no link in doubt. */
  void awaitJobs() {
    threads.shutdown();
    try {
      if (!threads.awaitTermination(RequestRules.SEND_WINDOW.toSeconds() + 1, TimeUnit.SECONDS)) {
        threads.shutdownNow();
      }
    } catch (InterruptedException e) {
      threads.shutdownNow();
      Thread.currentThread().interrupt();
    }
    listenerThreads.shutdown();
  }

  private Progress dispatch() {
    Agenda agenda = worker.reportForWork();
    if (agenda.isDue(agenda.endAt())) {
      ends.start(1, worker.customers::endWhatIsDue);
    }
    if (agenda.erasing()) {
      erasures.start(1, this::finishErasures);
    }
    if (worker.listCheck.isDue(agenda)) {
      lists.start(1, this::readList);
    }
    if (worker.needsSends(agenda)) {
      boolean stalled = System.nanoTime() - lastSend > POLL.toNanos();
      sends.start(
          stalled ? SENDERS_IF_STALLED : SENDERS,
          () -> worker.sender.next(null, this::sending, this::wake));
    }
    if (agenda.isDue(agenda.deliverAt())) {
      events.start(1, () -> worker.events.next(this::mayWork, listenerThreads));
    }
    return Progress.MADE;
  }

  /** Each try reads all who wait to be erased. */
  private Progress finishErasures() {
    erasures.restFor(POLL);
    return worker.customers.finishErasures();
  }

  private Progress readList() {
    lists.restFor(BETWEEN_LISTS);
    AtomicInteger decided = new AtomicInteger();
    Runnable changed =
        () -> {
          if (decided.incrementAndGet() > RUSH) {
            lists.restFor(BETWEEN_LISTS);
          }
          wake();
        };
    return worker.listCheck.next(this::mayWork, changed, this::review);
  }

  private void review(Runnable review) {
    reviews.start(
        1,
        () -> {
          review.run();
          return Progress.NOTHING_TO_DO;
        });
  }

  private void sending() {
    lastSend = System.nanoTime();
    // There may be enough for another thread.
    wake();
  }

  private boolean mayWork() {
    return onDuty && !closed;
  }

  static Thread thread(Runnable job) {
    Thread thread = new Thread(job, "tredict-links");
    thread.setDaemon(true);
    return thread;
  }

  /** One kind of job: how many threads it has, and how long it rests after a failure. */
  private final class Job {
    private final AtomicInteger running = new AtomicInteger();
    private volatile long restsUntil = System.nanoTime();
    private int failures;

    /** Adds a thread, which goes on for as long as there is work. */
    void start(int mostThreads, Supplier<Progress> step) {
      if (running.get() >= mostThreads || !rest().isZero()) {
        return;
      }
      running.incrementAndGet();
      threads.execute(
          () -> {
            boolean worked = false;
            while (mayWork() && rest().isZero() && run(step) == Progress.MADE) {
              worked = true;
            }
            running.decrementAndGet();
            if (worked) {
              wake();
            }
          });
    }

    Progress run(Supplier<Progress> step) {
      Progress progress;
      try {
        progress = step.get();
      } catch (RuntimeException | Error failure) {
        if (!closed) {
          Log.error("The worker failed, and will try again: " + failure.getMessage(), failure);
        }
        progress = Progress.HELD_UP;
      }
      note(progress);
      return progress;
    }

    Duration rest() {
      return Duration.ofNanos(Math.max(0, restsUntil - System.nanoTime()));
    }

    void restFor(Duration time) {
      restsUntil = System.nanoTime() + time.toNanos();
    }

    private synchronized void note(Progress progress) {
      if (progress == Progress.MADE) {
        failures = 0;
      } else if (progress == Progress.HELD_UP) {
        restFor(Backoff.after(++failures, LONGEST_BACKOFF));
      }
    }
  }
}
