package io.tredictkit.spring.internal;

import io.tredictkit.links.LinkStoreException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The library's transaction during one of Spring's on another database. It commits right after that
 * one, so a cancellation that the application rolls back removes nobody.
 */
record FollowingTransaction(DataSource dataSource, Connection connection, boolean usualAutoCommit)
    implements TransactionSynchronization {

  /** Returns null outside a transaction, and for a read with nothing written before it. */
  static @Nullable Connection connection(DataSource dataSource, boolean writes)
      throws SQLException {
    if (!TransactionSynchronizationManager.isActualTransactionActive()
        || !TransactionSynchronizationManager.isSynchronizationActive()) {
      return null;
    }
    for (TransactionSynchronization each :
        TransactionSynchronizationManager.getSynchronizations()) {
      if (each instanceof FollowingTransaction begun && begun.dataSource.equals(dataSource)) {
        return begun.connection;
      }
    }
    if (!writes) {
      return null;
    }
    Connection connection = dataSource.getConnection();
    TransactionSynchronizationManager.registerSynchronization(
        new FollowingTransaction(dataSource, connection, connection.getAutoCommit()));
    connection.setAutoCommit(false);
    return connection;
  }

  /** Before the application's own callbacks, which may expect the change to be there. */
  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }

  /** Here a failure still reaches the application. */
  @Override
  public void afterCommit() {
    try {
      connection.commit();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  /** It commits again, for calls that were made in an {@code afterCommit}. */
  @Override
  public void afterCompletion(int status) {
    try (connection) {
      if (status == STATUS_COMMITTED) {
        connection.commit();
      } else {
        connection.rollback();
      }
      connection.setAutoCommit(usualAutoCommit);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private static LinkStoreException failure(SQLException cause) {
    return new LinkStoreException(
        "Your transaction has ended, and the database of tredict-links failed to follow it: "
            + cause.getMessage(),
        cause);
  }
}
