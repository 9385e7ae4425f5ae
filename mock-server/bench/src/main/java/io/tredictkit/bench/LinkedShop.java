package io.tredictkit.bench;

import com.zaxxer.hikari.HikariDataSource;
import io.tredictkit.client.TredictClient;
import io.tredictkit.client.TredictListener;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.TredictLinks;
import io.tredictkit.testing.PostgresServer;
import java.io.IOException;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A partner of its own on the mock, with its links in a database of its own. */
final class LinkedShop implements AutoCloseable {
  /** It would report those others. */
  private static final Logger LOG = Logger.getLogger("io.tredictkit.links");

  final HikariDataSource pool = new HikariDataSource();
  final TredictClient client;

  /** All but the handshakes. */
  final AtomicInteger requests = new AtomicInteger();

  private final Http mock;
  private final String clientId;
  private final Semaphore activated = new Semaphore(0);
  private final List<TredictLinks> servers = new ArrayList<>();

  LinkedShop(Http mock, PostgresServer database) throws IOException, SQLException {
    this(mock, database, 0);
  }

  /** The {@code others} are active, and only make the event list longer. */
  LinkedShop(Http mock, PostgresServer database, int others) throws IOException, SQLException {
    LOG.setLevel(Level.SEVERE);
    this.mock = mock;
    clientId =
        new Batch(
                mock,
                others,
                false,
                Batch.NO_LIMIT,
                "\"assumptions\":{\"repeatActivationBills\":true}")
            .clientId();
    pool.setJdbcUrl(database.newDatabase());
    client =
        TredictClient.builder()
            .baseUrl(mock.url(""))
            .credentials(clientId, Http.SECRET)
            .listener(
                event ->
                    requests.addAndGet(
                        event.operation() == TredictListener.Operation.INIT_REGISTER_HANDSHAKE
                            ? 0
                            : 1))
            .build();
  }

  TredictLinks newServer() {
    TredictLinks links =
        TredictLinks.builder(client, pool)
            .createSchema(true)
            .listener(
                event -> {
                  if (event instanceof LinkEvent.Changed change
                      && change.status() == LinkStatus.ACTIVE) {
                    activated.release();
                  }
                })
            .build();
    servers.add(links);
    return links;
  }

  /** Plays the athlete at the form, and returns the address that they land on. */
  URI register(URI form) throws IOException {
    String path = "/_mock/handshakes/" + form.getQuery().replace("registerCode=", "") + "/complete";
    return URI.create(Http.field(mock.post(path, "{}", 200), "redirectUrl"));
  }

  void limitTo(int requests, String per) throws IOException {
    String limit =
        "{\"rateLimit\":{\"enabled\":true,\"requests\":" + requests + ",\"per\":\"" + per + "\"}}";
    mock.patch("/_mock/partners/" + clientId, limit);
  }

  void awaitActivations(int count) throws IOException {
    try {
      if (!activated.tryAcquire(count, 20, TimeUnit.MINUTES)) {
        throw new IOException("only " + activated.availablePermits() + " athletes became active");
      }
    } catch (InterruptedException e) {
      throw new IOException(e);
    }
  }

  void requireBilledOnce(int athletes) throws IOException {
    long right =
        client.eventList().users().values().stream()
            .filter(each -> each.isActive() && each.assignments().size() == 1)
            .count();
    if (right != athletes) {
      throw new IOException(right + " of " + athletes + " athletes are active and billed once");
    }
  }

  void execute(String sql) throws IOException {
    try (Connection connection = pool.getConnection();
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  @Override
  public void close() {
    servers.forEach(TredictLinks::close);
    client.close();
    pool.close();
  }
}
