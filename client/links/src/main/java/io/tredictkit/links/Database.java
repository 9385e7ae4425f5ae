package io.tredictkit.links;

import io.tredictkit.links.internal.HostTransactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Runs work in a transaction: one of its own, or the caller's. */
final class Database {
  /** It may run again after a deadlock, so it must change nothing but the database. */
  interface Work<T> {
    T run(Transaction tx) throws SQLException;
  }

  /** Work with no result. */
  interface Change {
    void run(Transaction tx) throws SQLException;
  }

  private static final int ATTEMPTS = 5;

  final Dialect dialect;
  final DataSource dataSource;
  private final @Nullable Clock testClock;

  Database(DataSource dataSource, @Nullable Clock testClock) {
    this.dataSource = dataSource;
    this.testClock = testClock;
    try (Connection connection = dataSource.getConnection()) {
      dialect = Dialect.of(connection);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  <T> T get(Work<T> work) {
    try (Connection connection = dataSource.getConnection()) {
      return committed(connection, work);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  void change(Change change) {
    var unused =
        get(
            tx -> {
              change.run(tx);
              return true;
            });
  }

  /**
   * Commits each statement by itself. It is for rows that all workers need: a process that is
   * paused between a statement and its commit would keep the lock, and stop the others.
   */
  void changeWithoutHoldingLocks(Change change) {
    try (Connection connection = dataSource.getConnection()) {
      boolean autoCommit = connection.getAutoCommit();
      connection.setAutoCommit(true);
      try {
        change.run(new Transaction(connection, dialect, testClock));
      } finally {
        connection.setAutoCommit(autoCommit);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Joins the host's transaction, if this thread has one. */
  <T> T forCaller(Work<T> work, Runnable afterCommit) {
    if (dataSource instanceof HostTransactions host) {
      Connection current = host.current();
      if (current != null) {
        host.afterCommit(afterCommit);
        return on(current, work);
      }
    }
    T result = get(work);
    afterCommit.run();
    return result;
  }

  /** Leaves the commit to the connection's owner, unless the connection is in auto-commit mode. */
  <T> T on(Connection connection, Work<T> work) {
    try {
      return connection.getAutoCommit()
          ? committed(connection, work)
          : work.run(new Transaction(connection, dialect, testClock));
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private <T> T committed(Connection connection, Work<T> work) throws SQLException {
    boolean autoCommit = connection.getAutoCommit();
    connection.setAutoCommit(false);
    for (int attempt = 1; ; attempt++) {
      try {
        Transaction tx = new Transaction(connection, dialect, testClock);
        if (dialect == Dialect.MARIADB) {
          // For this transaction alone. The default would also lock the gaps between rows.
          tx.update("set transaction isolation level read committed");
        }
        T result = work.run(tx);
        connection.commit();
        connection.setAutoCommit(autoCommit);
        return result;
      } catch (SQLException | RuntimeException | Error failure) {
        boolean again = attempt < ATTEMPTS && lostARace(failure);
        try {
          connection.rollback();
          connection.setAutoCommit(autoCommit && !again);
        } catch (SQLException broken) {
          failure.addSuppressed(broken);
          throw failure;
        }
        if (!again) {
          throw failure;
        }
      }
    }
  }

  /** A deadlock, a serialisation failure, or H2's short wait for a lock. */
  private static boolean lostARace(Throwable failure) {
    return failure instanceof SQLException sql
        && List.of("40001", "40P01", "HYT00").contains(String.valueOf(sql.getSQLState()));
  }

  private static LinkStoreException failure(SQLException cause) {
    return new LinkStoreException(
        "The database of tredict-links failed: " + cause.getMessage(), cause);
  }
}
