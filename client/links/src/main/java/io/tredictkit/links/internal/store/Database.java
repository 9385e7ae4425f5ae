package io.tredictkit.links.internal.store;

import io.tredictkit.links.LinkStoreException;
import io.tredictkit.links.internal.host.HostTransactions;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.ServiceLoader;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Runs work in a transaction: one of its own, or the caller's. */
public final class Database {
  /** It may run again after a deadlock, so it must change nothing but the database. */
  public interface Work<T> {
    T run(Transaction tx) throws SQLException;
  }

  /** Work with no result. */
  public interface Update extends Work<Boolean> {
    void apply(Transaction tx) throws SQLException;

    @Override
    default Boolean run(Transaction tx) throws SQLException {
      apply(tx);
      return true;
    }
  }

  private static final int ATTEMPTS = 5;

  private final @Nullable HostTransactions host =
      ServiceLoader.load(HostTransactions.class, Database.class.getClassLoader())
          .findFirst()
          .orElse(null);
  private final DataSource dataSource;
  private final @Nullable Clock testClock;
  private final Dialect dialect;
  private final boolean isH2File;
  private final int usualIsolation;
  private final CallersTransaction callers;

  public Database(DataSource dataSource, @Nullable Clock testClock) {
    this.dataSource = host == null ? dataSource : host.independent(dataSource);
    this.testClock = testClock;
    try (Connection connection = this.dataSource.getConnection()) {
      dialect = Dialect.of(connection);
      isH2File =
          dialect == Dialect.H2
              && open(connection).exists("select 1 where database_path() is not null");
      usualIsolation = connection.getTransactionIsolation();
      callers = CallersTransaction.on(open(connection));
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  public boolean isInAFramework() {
    return host != null;
  }

  public Dialect dialect() {
    return dialect;
  }

  public DataSource dataSource() {
    return dataSource;
  }

  /** With it, a crash loses the last commits. H2 turns it on again whenever it opens its file. */
  public void turnOffWriteDelay() {
    String isOn =
        "select 1 from information_schema.settings where setting_name = 'WRITE_DELAY' and setting_value <> '0'";
    if (!isH2File || !get(tx -> tx.exists(isOn))) {
      return;
    }
    try {
      change(tx -> tx.update("set write_delay 0"));
    } catch (LinkStoreException e) {
      throw new LinkStoreException(
          "H2 delays its writes, so a crash could lose a cancellation, and SET WRITE_DELAY 0 failed."
              + " Connect as a user with admin rights.",
          e.getCause());
    }
  }

  public <T> T get(Work<T> work) {
    try (Connection connection = dataSource.getConnection()) {
      return own(connection, /* autoCommit= */ false, work);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  public void change(Update update) {
    var unused = get(update);
  }

  /**
   * Commits each statement by itself. It is for rows that all workers need: a process that is
   * paused between a statement and its commit would keep the lock, and stop the others.
   */
  public void changeWithoutHoldingLocks(Update update) {
    try (Connection connection = dataSource.getConnection()) {
      var unused = own(connection, /* autoCommit= */ true, update);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Sees what the host's transaction has changed, if this thread has one. */
  public <T> T readForCaller(Work<T> work) {
    try {
      HostTransactions.Held held = host == null ? null : host.connection(dataSource, false);
      if (held == null) {
        return get(work);
      }
      return held.inTransaction()
          ? work.run(open(held.connection()))
          : borrowing(held.connection(), work);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Joins the host's transaction, if this thread has one. */
  public <T> T changeForCaller(Work<T> work, Runnable afterCommit) {
    try {
      HostTransactions.Held held = host == null ? null : host.connection(dataSource, true);
      if (host != null && held != null && held.inTransaction()) {
        host.afterCommit(afterCommit);
        return callers.run(open(held.connection()), work, host::forbidCommit);
      }
      T result = held == null ? get(work) : borrowing(held.connection(), work);
      afterCommit.run();
      return result;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** Leaves the commit to the connection's owner, unless the connection is in auto-commit mode. */
  public <T> T on(Connection connection, Work<T> work) {
    try {
      return connection.getAutoCommit()
          ? borrowing(connection, work)
          : callers.run(open(connection), work, lost -> {});
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  static LinkStoreException failure(SQLException cause) {
    return new LinkStoreException(
        "The database of tredict-links failed: " + cause.getMessage(), cause);
  }

  /** A deadlock, a serialisation failure, or H2's short wait for a lock. */
  private static boolean lostARace(Throwable failure) {
    return failure instanceof SQLException sql
        && List.of("40001", "40P01", "HYT00").contains(String.valueOf(sql.getSQLState()));
  }

  private <T> T borrowing(Connection connection, Work<T> work) throws SQLException {
    if (!connection.getAutoCommit()) {
      // Whatever its owner has read outside a transaction has begun one all the same.
      connection.commit();
    }
    return own(connection, /* autoCommit= */ false, work);
  }

  /** Row locks keep the work in order. A stricter isolation would only add failures. */
  @SuppressWarnings("try") // The resource only restores the connection's settings.
  private <T> T own(Connection connection, boolean autoCommit, Work<T> work) throws SQLException {
    boolean usualAutoCommit = connection.getAutoCommit();
    boolean stricter = usualIsolation != Connection.TRANSACTION_READ_COMMITTED;
    if (stricter) {
      connection.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    }
    try (Undo restore =
        () -> {
          connection.setAutoCommit(usualAutoCommit);
          if (stricter) {
            connection.setTransactionIsolation(usualIsolation);
          }
        }) {
      connection.setAutoCommit(autoCommit);
      return autoCommit ? work.run(open(connection)) : committed(connection, work);
    }
  }

  private <T> T committed(Connection connection, Work<T> work) throws SQLException {
    for (int attempt = 1; ; attempt++) {
      try {
        T result = work.run(open(connection));
        connection.commit();
        return result;
      } catch (SQLException | RuntimeException | Error failure) {
        try {
          connection.rollback();
        } catch (SQLException broken) {
          failure.addSuppressed(broken);
          // Going back to auto-commit would commit the part that was done.
          connection.close();
          throw failure;
        }
        if (attempt == ATTEMPTS || !lostARace(failure)) {
          throw failure;
        }
      }
    }
  }

  private Transaction open(Connection connection) {
    return new Transaction(connection, dialect, testClock);
  }
}
