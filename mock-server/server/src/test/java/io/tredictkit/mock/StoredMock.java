package io.tredictkit.mock;

import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Settings;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.lifecycle.ConfiguredPartner;
import io.tredictkit.mock.store.SqliteStore;
import io.tredictkit.mock.web.Access;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.sqlite.SQLiteConfig;

/** A server on a data directory, which tests stop and start again. */
final class StoredMock implements AutoCloseable {
  Instant realTime = Instant.parse("2030-06-01T00:00:00Z");
  RunningMock mock;

  private final Path directory;
  private SqliteStore store;

  StoredMock(Path directory) throws IOException {
    this.directory = directory;
    start(List.of());
  }

  void restart() throws IOException {
    close();
    start(List.of());
  }

  /** With the partners that these flags declare. */
  void restartWith(String... flags) throws IOException {
    close();
    start(Settings.of(Flags.parse(flags, Map.of())).partners());
  }

  TestPartner partner(String clientId, String secret) {
    return new TestPartner(mock, clientId, secret);
  }

  /** Changes the database from outside, as a user with the sqlite3 shell could. */
  static void sql(Path directory, String script) throws SQLException {
    try (var connection = connect(directory);
        var statement = connection.createStatement()) {
      statement.executeUpdate(script);
    }
  }

  @Override
  public void close() throws IOException {
    mock.close();
    store.close();
  }

  static Connection connect(Path directory) throws SQLException {
    return new SQLiteConfig()
        .createConnection("jdbc:sqlite:" + directory.resolve("tredict-mock.db").toUri());
  }

  private void start(List<ConfiguredPartner> declared) throws IOException {
    SqliteStore.Opened opened = SqliteStore.open(directory);
    store = opened.store();
    Sandboxes sandboxes = new Sandboxes(() -> realTime, store);
    sandboxes.start(opened.sandboxes(), declared);
    mock = new RunningMock(sandboxes, new Access.Local(), null);
  }
}
