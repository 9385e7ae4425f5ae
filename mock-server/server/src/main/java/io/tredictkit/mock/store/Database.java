package io.tredictkit.mock.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** One connection, for one thread at a time. Values always go in as parameters. */
final class Database implements AutoCloseable {
  /** Reads the row that a result stands on. */
  interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  /** Whatever SQLite has against a statement, in its own few words. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Failure(SQLException cause) {
      super(
          cause instanceof SQLiteException sqlite
              ? sqlite.getResultCode().message
              : cause.getMessage(),
          cause);
    }

    /** A table or column is missing, as opposed to trouble with the disk. */
    boolean isAboutTheContents() {
      return getCause() instanceof SQLiteException sqlite
          && sqlite.getResultCode() == SQLiteErrorCode.SQLITE_ERROR;
    }
  }

  private final Connection connection;
  private final Map<String, PreparedStatement> prepared = new HashMap<>();

  /** {@code options} is the query of SQLite's own kind of file URI. */
  Database(Path file, String options) {
    SQLiteConfig config = new SQLiteConfig();
    config.enforceForeignKeys(true);
    config.setGetGeneratedKeys(false);
    try {
      connection = config.createConnection("jdbc:sqlite:" + file.toUri() + "?" + options);
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  /** Runs any number of statements that have no parameters. */
  void script(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  void update(String sql, @Nullable Object... values) {
    try {
      bind(sql, values).executeUpdate();
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  void query(String sql, RowReader reader, @Nullable Object... values) {
    try (ResultSet rows = bind(sql, values).executeQuery()) {
      while (rows.next()) {
        reader.read(rows);
      }
    } catch (SQLException e) {
      throw failure(sql, e);
    }
  }

  /** The first column of the first row, or the empty string if there is no row. */
  String ask(String sql) {
    List<String> values = new ArrayList<>();
    query(sql, row -> values.add(row.getString(1)));
    return values.isEmpty() ? "" : values.get(0);
  }

  void inTransaction(Runnable work) {
    update("BEGIN IMMEDIATE");
    try {
      work.run();
      update("COMMIT");
    } catch (RuntimeException | Error e) {
      try {
        update("ROLLBACK");
      } catch (Failure rolledBackAlready) {
        // After some errors, such as a full disk, SQLite does that by itself.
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
      throw new Failure(e);
    }
  }

  private PreparedStatement bind(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = prepared.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      prepared.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  /** The driver ends a statement after most errors, so the next use has to prepare it anew. */
  private Failure failure(String sql, SQLException cause) {
    PreparedStatement statement = prepared.remove(sql);
    try {
      if (statement != null) {
        statement.close();
      }
    } catch (SQLException e) {
      cause.addSuppressed(e);
    }
    return new Failure(cause);
  }
}
