package io.tredictkit.bench;

import java.io.IOException;
import java.time.Duration;

/** The client's bulk calls beside a plain loop, with and without a rate limit. */
final class BulkCalls {
  private BulkCalls() {}

  static void measure(Plan plan) throws IOException {
    try (Server server = new Server(Contender.JAR)) {
      int few = plan.batch();
      new Batch(server.http, 5 * few, true, Batch.NO_LIMIT).inOneBulkCall();
      new Batch(server.http, 5 * few, true, Batch.NO_LIMIT).activateInALoop();

      Table free = new Table("No rate limit", "Athletes", "Requests each", "Seconds");
      for (int athletes : new int[] {few, 10 * few}) {
        free(
            free,
            "`ensureAllActive`",
            new Batch(server.http, athletes, true, Batch.NO_LIMIT),
            Batch::inOneBulkCall);
        Batch leavers = new Batch(server.http, athletes, false, Batch.NO_LIMIT);
        free(free, "`ensureAllRemoved`", leavers, Batch::inOneBulkCall);
        free(free, "The same again, so with a 404 for each", leavers, Batch::inOneBulkCallAgain);
        free(
            free,
            "A plain loop of activations",
            new Batch(server.http, athletes, true, Batch.NO_LIMIT),
            Batch::activateInALoop);
      }

      Table limited =
          new Table(
              "Activations under a limit", "Athletes", "Requests each", "Seconds", "× demanded");
      Limit[] limits = {
        new Limit(few, few * 6 / 10, plan.limitedFor()),
        new Limit(10 * few, few * 15 / 10, plan.limitedFor().dividedBy(6))
      };
      for (Limit limit : limits) {
        limited(limited, "`ensureAllActive`", server, limit, true, Batch::inOneBulkCall);
        limited(
            limited, "The same without `Retry-After`", server, limit, false, Batch::inOneBulkCall);
        limited(limited, "A plain loop", server, limit, true, Batch::activateInALoop);
      }
    }
  }

  private static void free(Table table, String label, Batch batch, Batch.Way way)
      throws IOException {
    Run run = Run.of(batch, way);
    table.row(label, run.athletes(), run.requestsEach(), Table.format("%.1f", run.seconds()));
  }

  private static void limited(
      Table table, String label, Server server, Limit limit, boolean retryAfter, Batch.Way way)
      throws IOException {
    String assumptions = "\"assumptions\":{\"retryAfterHeader\":" + retryAfter + "}";
    Run run =
        Run.of(new Batch(server.http, limit.athletes(), true, limit.json(), assumptions), way);
    table.row(
        label,
        run.athletes(),
        run.requestsEach(),
        Table.format("%.1f", run.seconds()),
        Table.format("%.2f", run.seconds() / limit.secondsDemanded()));
  }

  private record Limit(int athletes, int requests, Duration per) {
    String json() {
      return Table.format(
          "\"rateLimit\":{\"requests\":%d,\"per\":\"%dms\"}", requests, per.toMillis());
    }

    /** Until the window opens that has room for the last athlete's request. */
    double secondsDemanded() {
      int fullWindows = (athletes - 1) / requests;
      return per.multipliedBy(fullWindows).toMillis() / 1e3;
    }
  }

  private record Run(int count, int requests, double seconds) {
    static Run of(Batch batch, Batch.Way way) throws IOException {
      long begin = System.nanoTime();
      int requests = way.run(batch);
      double seconds = (System.nanoTime() - begin) / 1e9;
      batch.check();
      return new Run(batch.userIds.size(), requests, seconds);
    }

    String athletes() {
      return Table.format("%,d", count);
    }

    String requestsEach() {
      return Table.format("%.4f", (double) requests / count);
    }
  }
}
