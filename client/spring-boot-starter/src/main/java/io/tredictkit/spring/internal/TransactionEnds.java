package io.tredictkit.spring.internal;

import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Notes when a transaction is over. Spring still shows it as active to {@code afterCommit} and to a
 * {@code @TransactionalEventListener}, and nobody would commit what they add to it.
 */
record TransactionEnds(DataSource dataSource) implements TransactionExecutionListener {
  /** The first of a transaction's callbacks, and the note that it leaves with the thread. */
  private record Ended(Object holder) implements TransactionSynchronization {
    @Override
    public int getOrder() {
      return HIGHEST_PRECEDENCE;
    }

    @Override
    public void afterCommit() {
      if (!TransactionSynchronizationManager.hasResource(this)) {
        TransactionSynchronizationManager.bindResource(this, true);
      }
    }

    @Override
    public void afterCompletion(int status) {
      afterCommit();
    }
  }

  /** Listens to the bean's transactions, if it manages any on a {@code DataSource}. */
  static void watch(Object bean) {
    Object candidate =
        bean instanceof TransactionTemplate template ? template.getTransactionManager() : bean;
    if (candidate instanceof ConfigurableTransactionManager manager) {
      BeanWrapper properties = new BeanWrapperImpl(manager);
      if (properties.isReadableProperty("dataSource")
          && properties.getPropertyValue("dataSource") instanceof DataSource dataSource
          && !manager
              .getTransactionExecutionListeners()
              .contains(new TransactionEnds(dataSource))) {
        manager.addListener(new TransactionEnds(dataSource));
      }
    }
  }

  static boolean hasEnded(ConnectionHolder holder) {
    return TransactionSynchronizationManager.hasResource(new Ended(holder));
  }

  @Override
  public void afterBegin(TransactionExecution transaction, @Nullable Throwable failure) {
    if (failure == null
        && transaction.isNewTransaction()
        && TransactionSynchronizationManager.isSynchronizationActive()
        && TransactionSynchronizationManager.getResource(dataSource)
            instanceof ConnectionHolder holder) {
      TransactionSynchronizationManager.registerSynchronization(new Ended(holder));
    }
  }

  /** Spring calls this after the application's callbacks. */
  @Override
  public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
    Object holder = TransactionSynchronizationManager.getResource(dataSource);
    if (transaction.isNewTransaction() && holder != null) {
      TransactionSynchronizationManager.unbindResourceIfPossible(new Ended(holder));
    }
  }

  @Override
  public void afterRollback(TransactionExecution transaction, @Nullable Throwable failure) {
    afterCommit(transaction, failure);
  }
}
