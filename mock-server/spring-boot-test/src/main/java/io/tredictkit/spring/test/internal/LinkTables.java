package io.tredictkit.spring.test.internal;

import io.tredictkit.links.internal.model.Partner;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.Schema;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Empties the link tables, if they are a test's. It records the mock as their partner, so that
 * another context or a later run knows whose rows it finds.
 */
record LinkTables(Database db, Partner mock) {
  /** These have a row though nobody has stored anything. */
  private static final List<String> BOOKKEEPING = List.of("tredict_worker", "tredict_task");

  /** Real tables record no partner until a worker has reached Tredict. */
  void requireNoRowsOfUnknownOrigin() {
    if (recordedPartner().isPresent()) {
      return;
    }
    try (Connection connection = db.dataSource().getConnection();
        Statement sql = connection.createStatement()) {
      for (String table : Schema.tables()) {
        if (!BOOKKEEPING.contains(table) && hasRows(sql, table)) {
          throw refusal(table + " has rows that no test has left, and no partner is recorded");
        }
      }
    } catch (SQLException e) {
      throw new IllegalStateException("The link tables cannot be read: " + e.getMessage(), e);
    }
  }

  void empty() {
    Partner recorded = recordedPartner().orElse(mock);
    if (!recorded.clientId().equals(mock.clientId())) {
      throw refusal("they belong to the partner " + recorded);
    }
    // The row with the partner goes last, in case the run is killed in between.
    Schema.tables().stream()
        .sorted(Comparator.comparing("tredict_worker"::equals))
        .forEach(table -> update("delete from " + table));
    db.change(
        tx -> {
          tx.worker().giveSignOfLife();
          tx.worker().setPartner(mock);
        });
    // The sign of life was only to bring the row back.
    update("update tredict_worker set worked_at = 0");
  }

  private void update(String statement) {
    try (Connection connection = db.dataSource().getConnection();
        Statement sql = connection.createStatement()) {
      sql.executeUpdate(statement);
      if (!connection.getAutoCommit()) {
        connection.commit();
      }
    } catch (SQLException e) {
      throw new IllegalStateException("The link tables cannot be emptied: " + e.getMessage(), e);
    }
  }

  private Optional<Partner> recordedPartner() {
    return db.get(tx -> Optional.ofNullable(tx.worker().partner()));
  }

  private static boolean hasRows(Statement sql, String table) throws SQLException {
    try (ResultSet rows = sql.executeQuery("select 1 from " + table + " limit 1")) {
      return rows.next();
    }
  }

  private static IllegalStateException refusal(String reason) {
    return new IllegalStateException(
        ("@AutoConfigureTredictMock will not empty the link tables, because " + reason + ".")
            + " Give the tests a database of their own, such as with spring.datasource.url. If"
            + " this one is theirs, delete all rows of the tredict_ tables once.");
  }
}
