package io.tredictkit.links.internal.host;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Has the library take part in a framework's transactions. It is found by {@code ServiceLoader}.
 */
public interface HostTransactions {
  /**
   * A connection that this thread has anyway, and that its owner closes.
   *
   * @param inTransaction whether the host commits it. If not, the library does.
   */
  record Held(Connection connection, boolean inTransaction) {}

  /** Returns the source of connections that belong to no transaction of the host. */
  DataSource independent(DataSource dataSource);

  /** Returns the connection for a call on this thread, or null if it should take one of its own. */
  @Nullable Held connection(DataSource independent, boolean writes) throws SQLException;

  /** Runs the action once this thread's transaction has committed. */
  void afterCommit(Runnable action);

  /**
   * Keeps this thread's transaction from committing, since the database has undone a part of it.
   */
  void forbidCommit(RuntimeException reason);
}
