package io.tredictkit.links.internal;

import java.sql.Connection;
import org.jspecify.annotations.Nullable;

/** A {@code DataSource} that implements this has the library join the host's transactions. */
public interface HostTransactions {
  /** Returns the connection of this thread's transaction, or null if there is none. */
  @Nullable Connection current();

  /** Runs the action once that transaction has committed. */
  void afterCommit(Runnable action);
}
