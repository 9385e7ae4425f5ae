package io.tredictkit.links;

import io.tredictkit.testing.DatabaseServer;
import io.tredictkit.testing.OnlyInALongRun;
import org.junit.jupiter.api.AutoClose;

@OnlyInALongRun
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
