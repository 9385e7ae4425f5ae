package io.tredictkit.spring.internal;

import io.tredictkit.links.internal.host.HostTransactions;
import io.tredictkit.links.internal.host.HostTransactions.Held;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** Has every {@code TredictLinks} join Spring's transactions, whoever has built it. */
public final class SpringTransactions implements HostTransactions {
  /** Without it there are no transactions to join, and the classes that would do so cannot load. */
  static final boolean PRESENT = isPresent("org.springframework.jdbc.datasource.DataSourceUtils");

  /** For {@code ServiceLoader}. */
  public SpringTransactions() {}

  static boolean isPresent(String className) {
    return ClassUtils.isPresent(className, SpringTransactions.class.getClassLoader());
  }

  @Override
  public DataSource independent(DataSource dataSource) {
    return PRESENT ? ThreadsConnection.independent(dataSource) : dataSource;
  }

  @Override
  public @Nullable Held connection(DataSource independent, boolean writes) throws SQLException {
    return PRESENT ? ThreadsConnection.to(independent, writes) : null;
  }

  @Override
  public void afterCommit(Runnable action) {
    ThreadsConnection.afterCommit(action);
  }

  @Override
  public void forbidCommit(RuntimeException reason) {
    ThreadsConnection.forbidCommit(reason);
  }
}
