package io.tredictkit.mock.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;

/** Spring's template on one connection to a file, for one thread at a time. */
final class Database extends JdbcTemplate implements AutoCloseable {
  private final Connection connection;

  /** {@code options} is the query of SQLite's own kind of file URI. */
  Database(Path file, String options) {
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setGetGeneratedKeys(false);
    try {
      connection = config.createConnection("jdbc:sqlite:" + file.toUri() + "?" + options);
    } catch (SQLException e) {
      throw new DataAccessResourceFailureException("cannot open " + file, e);
    }
    setDataSource(new SingleConnectionDataSource(connection, true));
  }

  /** SQLite's own few words, without the statement that Spring's message quotes. */
  static String causeOf(DataAccessException e) {
    return e.getCause() instanceof SQLiteException sqlite
        ? sqlite.getResultCode().message
        : String.valueOf(e.getMostSpecificCause().getMessage());
  }

  /**
   * After a full disk, SQLite has rolled back by itself. A TransactionTemplate would then report
   * its failed rollback in place of the cause.
   */
  void inTransaction(Runnable work) {
    update("BEGIN IMMEDIATE");
    try {
      work.run();
      update("COMMIT");
    } catch (RuntimeException | Error e) {
      try {
        update("ROLLBACK");
      } catch (DataAccessException rolledBackAlready) {
        e.addSuppressed(rolledBackAlready);
      }
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw new DataAccessResourceFailureException("cannot close the database", e);
    }
  }
}
