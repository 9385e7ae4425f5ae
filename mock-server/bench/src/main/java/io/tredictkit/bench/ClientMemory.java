package io.tredictkit.bench;

import io.tredictkit.client.TredictClient;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;

/** The smallest heap in which calls that all need a large event list succeed. */
final class ClientMemory {
  private static final int STEP_MIB = 4;

  private ClientMemory() {}

  static void measure(Plan plan) throws IOException {
    int athletes = 100 * plan.batch();
    try (Server server = new Server(Contender.JAR)) {
      var batch = new Batch(server.http, athletes, false, Batch.NO_LIMIT);
      Table table = new Table("Calls at once", "Smallest heap, MiB", "× one call");
      int one = smallestHeap(server, batch, 1, plan);
      table.row("One `ensureActive`", "" + one, "1.00");
      for (int calls : new int[] {16, plan.batch()}) {
        int heap = smallestHeap(server, batch, calls, plan);
        table.row(
            Table.format("%,d of them", calls),
            "" + heap,
            Table.format("%.2f", (double) heap / one));
      }
    }
  }

  /** Makes as many calls at once as the third argument says, each on a thread of its own. */
  public static void main(String[] args) {
    var threads = Executors.newCachedThreadPool();
    try (TredictClient client =
        TredictClient.builder()
            .baseUrl(args[0])
            .credentials(args[1], Http.SECRET)
            .executor(threads)
            .build()) {
      IntStream.range(0, Integer.parseInt(args[2]))
          .mapToObj(number -> client.async().ensureActive(Batch.userId(number)))
          .toList()
          .forEach(call -> call.join());
    } finally {
      threads.shutdown();
    }
  }

  private static int smallestHeap(Server server, Batch batch, int calls, Plan plan)
      throws IOException {
    int enough = plan.warmsUp() ? 256 : 32;
    int tooSmall = plan.warmsUp() ? 0 : enough - STEP_MIB;
    if (!succeeds(server, batch, calls, enough)) {
      throw new IOException(calls + " calls fail even in a heap of " + enough + " MiB");
    }
    while (enough - tooSmall > STEP_MIB) {
      int middle = (enough + tooSmall) / 2;
      if (succeeds(server, batch, calls, middle)) {
        enough = middle;
      } else {
        tooSmall = middle;
      }
    }
    return enough;
  }

  private static boolean succeeds(Server server, Batch batch, int calls, int heapMib)
      throws IOException {
    Process process =
        new ProcessBuilder(
                Checkout.tool("java"),
                "-Xmx" + heapMib + "m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                ClientMemory.class.getName(),
                server.http.url(""),
                batch.clientId(),
                Integer.toString(calls))
            .redirectErrorStream(true)
            .redirectOutput(Redirect.DISCARD)
            .start();
    return process.onExit().join().exitValue() == 0;
  }
}
