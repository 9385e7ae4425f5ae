package io.tredictkit.links;

import io.tredictkit.testing.DatabaseServer;
import org.junit.jupiter.api.AutoClose;

class PostgresStoreIT extends StoreContract {
  @AutoClose private static DatabaseServer server;

  @Override
  String newDatabase() throws Exception {
    if (server == null) {
      server = DatabaseServer.postgresql();
    }
    return server.newDatabase();
  }
}
