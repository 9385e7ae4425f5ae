package io.tredictkit.links.internal.worker;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.internal.model.RequestRules;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Has db-scheduler run the dispatcher on one server. Its one task lasts until that server stops or
 * misses its heartbeats, so it is never rescheduled. Two servers that both believe they have the
 * task waste a little, and break nothing.
 */
public final class WorkerElection {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final int MISSED_HEARTBEATS = 4;

  private final Dispatcher dispatcher;
  private final RecurringTask<Void> task;
  private final Scheduler scheduler;
  private final ScheduledExecutorService keeper =
      Executors.newSingleThreadScheduledExecutor(Dispatcher::thread);

  private WorkerElection(Worker worker) {
    dispatcher = new Dispatcher(worker);
    task =
        Tasks.recurring("tredict-links", FixedDelay.ofMillis(1))
            .execute((instance, context) -> dispatcher.runWhile(() -> isAlive(context)));
    scheduler =
        Scheduler.create(worker.db.dataSource(), task)
            .tableName("tredict_task")
            .threads(1)
            .pollingInterval(SECOND)
            .heartbeatInterval(SECOND)
            .missedHeartbeatsLimit(MISSED_HEARTBEATS)
            .shutdownMaxWait(RequestRules.SEND_WINDOW)
            .alwaysPersistTimestampInUTC()
            .commitWhenAutocommitDisabled(true)
            .build();
  }

  /** Offers this server for the worker. */
  public static WorkerElection enter(Worker worker) {
    try {
      WorkerElection election = new WorkerElection(worker);
      election.start();
      return election;
    } catch (NoSuchMethodError old) {
      // Not as the cause, or Spring Boot would print its own analysis in place of this message.
      throw new IllegalStateException(
          "tredict-links needs db-scheduler 14.1 or later, and this application has an older one."
              + " Raise the version of com.github.kagkarlsson:db-scheduler, or of its Spring Boot"
              + " starter, in your build. It lacks "
              + old.getMessage());
    }
  }

  public void wake() {
    dispatcher.wake();
  }

  public void stop() {
    keeper.shutdown();
    // First, so that this server does not take the task again when it ends.
    scheduler.pause();
    dispatcher.stop();
    scheduler.stop();
    dispatcher.awaitJobs();
  }

  private void start() {
    // Not among db-scheduler's start tasks, where a failure would only be logged.
    try {
      enterTheTask();
    } catch (RuntimeException e) {
      throw new LinkStoreException("The worker could not be entered in tredict_task: " + e, e);
    }
    scheduler.start();
    var unused = keeper.scheduleWithFixedDelay(this::keepTheTask, 2, 2, TimeUnit.SECONDS);
  }

  /** A test that empties all tables deletes the task's row. */
  private void keepTheTask() {
    try {
      enterTheTask();
    } catch (RuntimeException databaseIsDown) {
      // db-scheduler logs that at each poll, and the next round tries again.
    }
  }

  private void enterTheTask() {
    scheduler.scheduleIfNotExists(
        task.instance(RecurringTask.INSTANCE), Instant.EPOCH.plus(Duration.ofDays(1)));
  }

  private static boolean isAlive(ExecutionContext context) {
    return context.getCurrentlyExecuting().getHeartbeatState().getFailedHeartbeats() == 0;
  }
}
