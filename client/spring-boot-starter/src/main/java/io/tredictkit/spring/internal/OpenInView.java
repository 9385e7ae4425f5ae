package io.tredictkit.spring.internal;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.util.Map;
import javax.sql.DataSource;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.jdbc.spi.LogicalConnectionImplementor;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerFactoryInfo;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** With open-in-view, Hibernate keeps its connection from the first query to the request's end. */
final class OpenInView {
  private OpenInView() {}

  /** Returns that connection, if it is in no transaction. */
  static @Nullable Connection connection(DataSource dataSource) {
    for (Map.Entry<Object, Object> bound :
        TransactionSynchronizationManager.getResourceMap().entrySet()) {
      if (bound.getKey() instanceof EntityManagerFactoryInfo factory
          && factory.getDataSource() != null
          && ThreadsConnection.independent(factory.getDataSource()).equals(dataSource)
          && bound.getValue() instanceof EntityManagerHolder holder) {
        return idleConnection(holder.getEntityManager());
      }
    }
    return null;
  }

  private static @Nullable Connection idleConnection(EntityManager entities) {
    if (entities.getDelegate() instanceof SharedSessionContractImplementor session
        && !session.isTransactionInProgress()) {
      LogicalConnectionImplementor logical = session.getJdbcCoordinator().getLogicalConnection();
      return logical.isPhysicallyConnected() ? logical.getPhysicalConnection() : null;
    }
    return null;
  }
}
