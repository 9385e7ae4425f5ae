package io.tredictkit.links;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.helper.RecurringTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import com.github.kagkarlsson.scheduler.task.schedule.FixedDelay;
import java.time.Duration;
import java.time.Instant;

/**
 * Has db-scheduler run the dispatcher on one server. Its one task lasts until that server stops or
 * misses its heartbeats, so it is never rescheduled. Two servers that both believe they have the
 * task waste a little, and break nothing.
 */
final class Cluster {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final int MISSED_HEARTBEATS = 4;

  private final Dispatcher dispatcher;
  private final Scheduler scheduler;

  Cluster(Worker worker) {
    dispatcher = new Dispatcher(worker);
    RecurringTask<Void> task =
        Tasks.recurring("tredict-links", FixedDelay.ofMillis(1))
            .execute((instance, context) -> dispatcher.runWhile(() -> isAlive(context)));
    scheduler =
        Scheduler.create(worker.db.dataSource, task)
            .tableName("tredict_task")
            .threads(1)
            .pollingInterval(SECOND)
            .heartbeatInterval(SECOND)
            .missedHeartbeatsLimit(MISSED_HEARTBEATS)
            .shutdownMaxWait(Lifecycle.SEND_WINDOW)
            .alwaysPersistTimestampInUTC()
            .commitWhenAutocommitDisabled(true)
            .build();
    // Not among db-scheduler's start tasks, where a failure would only be logged.
    try {
      scheduler.scheduleIfNotExists(
          task.instance(RecurringTask.INSTANCE), Instant.EPOCH.plus(Duration.ofDays(1)));
    } catch (RuntimeException e) {
      throw new LinkStoreException("The worker could not be entered in tredict_task: " + e, e);
    }
    scheduler.start();
  }

  void wake() {
    dispatcher.wake();
  }

  void stop() {
    // First, so that this server does not take the task again when it ends.
    scheduler.pause();
    dispatcher.stop();
    scheduler.stop();
    dispatcher.awaitJobs();
  }

  private static boolean isAlive(ExecutionContext context) {
    return context.getCurrentlyExecuting().getHeartbeatState().getFailedHeartbeats() == 0;
  }
}
