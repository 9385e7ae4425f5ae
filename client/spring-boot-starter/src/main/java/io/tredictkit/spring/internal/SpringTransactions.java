package io.tredictkit.spring.internal;

import static java.util.Objects.requireNonNull;

import io.tredictkit.links.internal.HostTransactions;
import java.sql.Connection;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Gives the library the connection of Spring's transaction, and fresh ones for its own. */
final class SpringTransactions extends DelegatingDataSource implements HostTransactions {
  private SpringTransactions(DataSource target) {
    super(target);
  }

  static DataSource on(DataSource dataSource) {
    // Through that proxy, the library's own commit would be the application's.
    return new SpringTransactions(
        dataSource instanceof TransactionAwareDataSourceProxy proxy
            ? requireNonNull(proxy.getTargetDataSource())
            : dataSource);
  }

  @Override
  public @Nullable Connection current() {
    DataSource target = obtainTargetDataSource();
    return TransactionSynchronizationManager.isActualTransactionActive()
            && TransactionSynchronizationManager.hasResource(target)
        ? DataSourceUtils.getConnection(target)
        : null;
  }

  @Override
  public void afterCommit(Runnable action) {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      TransactionSynchronizationManager.registerSynchronization(
          new TransactionSynchronization() {
            @Override
            public void afterCommit() {
              action.run();
            }
          });
    }
  }
}
