package io.tredictkit.spring.internal;

import static java.util.Objects.requireNonNull;

import io.tredictkit.links.internal.host.HostTransactions.Held;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.SimpleConnectionHandle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Finds the connection that Spring has for this thread. A call that took a second one would miss
 * the transaction, and a few such calls at once would each wait for the others to free the pool.
 */
final class ThreadsConnection {
  private static final boolean HIBERNATE =
      SpringTransactions.isPresent("org.springframework.orm.jpa.EntityManagerHolder")
          && SpringTransactions.isPresent("org.hibernate.Session");

  private ThreadsConnection() {}

  /** Through Spring's proxy, the library's own commit would be the application's. */
  static DataSource independent(DataSource dataSource) {
    return dataSource instanceof TransactionAwareDataSourceProxy proxy
        ? requireNonNull(proxy.getTargetDataSource())
        : dataSource;
  }

  static @Nullable Held to(DataSource dataSource, boolean writes) throws SQLException {
    ConnectionHolder holder =
        TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder bound
                && bound.getConnectionHandle() != null
            ? bound
            : null;
    if (holder != null && TransactionEnds.hasEnded(holder)) {
      boolean usable = !writes || !TransactionSynchronizationManager.isCurrentTransactionReadOnly();
      return usable ? new Held(holder.getConnection(), /* inTransaction= */ false) : null;
    }
    if (holder != null && belongsToATransaction(holder)) {
      return new Held(holder.getConnection(), /* inTransaction= */ true);
    }
    Connection following = FollowingTransaction.connection(dataSource, writes);
    if (following != null) {
      return new Held(following, /* inTransaction= */ true);
    }
    Connection idle = holder == null ? null : holder.getConnection();
    if (idle == null && HIBERNATE) {
      idle = OpenInView.connection(dataSource);
    }
    return idle == null ? null : new Held(idle, /* inTransaction= */ false);
  }

  static void afterCommit(Runnable action) {
    register(
        new TransactionSynchronization() {
          @Override
          public void afterCompletion(int status) {
            action.run();
          }
        });
  }

  static void forbidCommit(RuntimeException reason) {
    register(
        new TransactionSynchronization() {
          @Override
          public void beforeCommit(boolean readOnly) {
            throw reason;
          }
        });
  }

  private static void register(TransactionSynchronization synchronization) {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      TransactionSynchronizationManager.registerSynchronization(synchronization);
    }
  }

  /**
   * A {@code JdbcTemplate} also leaves its connection with the thread, and nobody commits that one.
   * JPA's transactions have a handle of their own, and JDBC's set a flag that has no public getter.
   */
  private static boolean belongsToATransaction(ConnectionHolder holder) {
    return !(holder.getConnectionHandle() instanceof SimpleConnectionHandle)
        || Boolean.TRUE.equals(
            new DirectFieldAccessor(holder).getPropertyValue("transactionActive"));
  }
}
