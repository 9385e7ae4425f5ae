package io.tredictkit.bench;

import io.tredictkit.client.Callback;
import io.tredictkit.client.Handshake;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.testing.PostgresServer;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;

/** tredict-links on PostgreSQL, beside what a partner would do without it. */
record Links(Plan plan, Http mock, PostgresServer database) {
  private static final int LIMIT = 1500;

  static void measure(Plan plan) throws IOException {
    Path programs =
        PostgresServer.programs()
            .orElseThrow(() -> new IOException("install Debian's package postgresql"));
    try (PostgresServer database = new PostgresServer(programs)) {
      try (Server server = new Server(Contender.JAR)) {
        Links links = new Links(plan, server.http, database);
        links.backlogs();
        links.callbacks();
      }
      // One mock has no room for the athletes of both parts.
      try (Server server = new Server(Contender.JAR)) {
        new ManyLinks(plan, server.http, database).measure();
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  private void backlogs() throws IOException, SQLException {
    Table table = new Table("A backlog of activations", "Athletes", "Requests each", "Seconds");
    backlog(table, "The worker starts after the callbacks", false, false);
    backlog(table, "The same under a rate limit", false, true);
    backlog(table, "The worker runs during the callbacks", true, false);

    int athletes = 10 * plan.batch();
    Batch batch = new Batch(mock, athletes, true, Batch.NO_LIMIT);
    long begin = System.nanoTime();
    row(table, "`ensureAllActive`, which stores nothing", batch.inOneBulkCall(), begin);
    batch.check();
  }

  private void backlog(Table table, String label, boolean running, boolean limited)
      throws IOException, SQLException {
    try (LinkedShop shop = new LinkedShop(mock, database)) {
      TredictLinks links = shop.newServer();
      List<URI> landings = new ArrayList<>();
      while (landings.size() < 10 * plan.batch()) {
        landings.add(shop.register(links.begin("c" + landings.size())));
      }
      long begin = System.nanoTime();
      if (running) {
        links.start();
      }
      for (int i = 0; i < landings.size(); i++) {
        links.complete("c" + i, landings.get(i));
      }
      if (limited) {
        shop.limitTo(LIMIT, "10s");
      }
      begin = running ? begin : System.nanoTime();
      links.start();
      shop.awaitActivations(landings.size());
      row(table, label, shop.requests.get(), begin);
      shop.requireBilledOnce(landings.size());
    }
  }

  private void row(Table table, String label, int requests, long begin) {
    int athletes = 10 * plan.batch();
    table.row(
        label,
        Table.format("%,d", athletes),
        Table.format("%.4f", (double) requests / athletes),
        Table.format("%.1f", (System.nanoTime() - begin) / 1e9));
  }

  private void callbacks() throws IOException, SQLException {
    List<Samples> shortList = callbacks(0);
    List<Samples> longList = callbacks(100 * plan.batch());
    Table table = new Table("From the callback to active", "A short list, ms", "A long list, ms");
    List<String> labels =
        List.of(
            "On the server that has the worker",
            "On another server",
            "`ensureActive` on the landing page");
    for (int i = 0; i < labels.size(); i++) {
      table.row(labels.get(i), shortList.get(i).withRange(), longList.get(i).withRange());
    }
  }

  private List<Samples> callbacks(int others) throws IOException, SQLException {
    Samples here = new Samples();
    Samples elsewhere = new Samples();
    Samples inline = new Samples();
    int rounds = Math.max(1, plan.samples() / 40);
    Random random = new Random(1);
    try (LinkedShop shop = new LinkedShop(mock, database, others)) {
      TredictLinks withWorker = shop.newServer();
      TredictLinks without = shop.newServer();
      withWorker.start();
      for (int i = 0; i < 2 * rounds; i++) {
        String customer = "c" + i;
        TredictLinks links = i % 2 == 0 ? withWorker : without;
        URI landing = shop.register(links.begin(customer));
        // So that a callback comes at any point between two polls.
        LockSupport.parkNanos(random.nextInt(500_000_000));
        (i % 2 == 0 ? here : elsewhere)
            .time(
                () -> {
                  links.complete(customer, landing);
                  shop.awaitActivations(1);
                });
        if (i % 2 == 0) {
          Handshake handshake = shop.client.initRegisterHandshake();
          URI direct = shop.register(shop.client.registrationUrl(handshake));
          inline.time(
              () ->
                  shop.client.ensureActive(
                      ((Callback.Verified) handshake.verify(direct)).userId()));
        }
      }
      shop.requireBilledOnce(others + 3 * rounds);
    }
    return List.of(here, elsewhere, inline);
  }
}
