package io.tredictkit.links.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tredictkit.links.LinkStoreException;
import java.time.Duration;
import java.util.UUID;
import org.h2.jdbcx.JdbcConnectionPool;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class SchemaTest {
  @AutoClose("dispose")
  private final JdbcConnectionPool pool =
      JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "", "");

  private final Database db = new Database(pool, null);

  @Test
  void serverThatGetsNoTurnOnH2ChangesNothingAndSaysWhatToDo() {
    db.change(tx -> tx.update("create global temporary table tredict_migration (id integer)"));

    assertThatThrownBy(() -> Schema.migrate(db, Duration.ZERO))
        .isInstanceOf(LinkStoreException.class)
        .hasMessageContaining("DROP TABLE tredict_migration");

    assertThatThrownBy(() -> Schema.require(db, false)).hasMessageContaining("link is missing");
    db.change(tx -> tx.update("DROP TABLE tredict_migration"));
    Schema.require(db, true);
    Schema.require(db, false);
  }

  /** The files would bring the dropped index back. */
  @Test
  void serverWhoseTurnComesAfterTheMigrationRepeatsNoneOfIt() {
    Schema.require(db, true);
    db.change(tx -> tx.update("drop index tredict_link_due"));

    Schema.migrate(db, Duration.ZERO);

    String index = "select 1 from information_schema.indexes where index_name = 'TREDICT_LINK_DUE'";
    assertThat(db.<Boolean>get(tx -> tx.exists(index))).isFalse();
  }
}
