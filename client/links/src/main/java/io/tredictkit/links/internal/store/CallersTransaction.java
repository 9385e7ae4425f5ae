package io.tredictkit.links.internal.store;

import io.tredictkit.links.LinkStoreException;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.function.Consumer;

/**
 * Runs work inside a transaction that the caller commits. Work that fails leaves that transaction
 * as it was, unless the database has rolled all of it back.
 *
 * @param snapshotIsolation whether this is a MariaDB that refuses to lock a row which has changed
 *     since the transaction's first read, and rolls the transaction back
 */
record CallersTransaction(boolean snapshotIsolation) {
  static CallersTransaction on(Transaction tx) throws SQLException {
    String sql = "show variables like 'innodb_snapshot_isolation'";
    return new CallersTransaction(
        tx.dialect == Dialect.MARIADB && tx.query(sql, row -> row.getString(2)).contains("ON"));
  }

  /** {@code lost} hears if the caller's earlier work is gone. */
  @SuppressWarnings("try") // The resource only restores a setting.
  <T> T run(Transaction tx, Database.Work<T> work, Consumer<LinkStoreException> lost)
      throws SQLException {
    Savepoint before = tx.connection.setSavepoint();
    try (Undo restore = lockingTheLatestRows(tx)) {
      T result = work.run(tx);
      tx.connection.releaseSavepoint(before);
      return result;
    } catch (SQLException | RuntimeException failure) {
      try {
        tx.connection.rollback(before);
      } catch (SQLException gone) {
        failure.addSuppressed(gone);
        LinkStoreException all =
            startAgain("The database has rolled back your transaction", failure);
        lost.accept(all);
        throw all;
      }
      if (failure instanceof SQLException sql && "40001".equals(sql.getSQLState())) {
        throw startAgain("A link has changed since your transaction began", failure);
      }
      throw failure;
    }
  }

  /** The work decides by the rows that it locks, so it needs no snapshot. */
  private Undo lockingTheLatestRows(Transaction tx) throws SQLException {
    if (!snapshotIsolation) {
      return () -> {};
    }
    tx.update("set innodb_snapshot_isolation = off");
    return () -> tx.update("set innodb_snapshot_isolation = on");
  }

  private static LinkStoreException startAgain(String why, Exception cause) {
    return new LinkStoreException(
        why + ", so repeat the whole transaction and not only this call: " + cause.getMessage(),
        cause,
        /* needsNewTransaction= */ true);
  }
}
