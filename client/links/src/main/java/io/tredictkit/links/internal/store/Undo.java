package io.tredictkit.links.internal.store;

import java.sql.SQLException;

/** Takes back a setting of a connection at the end of a {@code try}. */
interface Undo extends AutoCloseable {
  @Override
  void close() throws SQLException;
}
