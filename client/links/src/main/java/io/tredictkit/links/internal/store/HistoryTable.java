package io.tredictkit.links.internal.store;

import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.internal.model.Ids;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What has happened to each customer. No entry names another customer, so that one can be erased.
 */
public record HistoryTable(Transaction tx) {
  /** The width of {@code detail}. */
  private static final int LONGEST = 1100;

  private record Stored(long id, HistoryEntry entry) {}

  public void add(String customerId, @Nullable String userId, HistoryEntry.Kind kind, String text)
      throws SQLException {
    tx.write(
        "insert into tredict_history (customer_id, user_id, happened_at, kind, detail) values (?, ?, ?, ?, ?)",
        customerId,
        userId,
        tx.now(),
        kind,
        Ids.printable(text, LONGEST));
  }

  /**
   * For a request that had no effect. With a wrong secret there is one every few seconds, so one
   * that ends like the one before it is taken out again.
   */
  public void addAnswerOnce(String customerId, String userId, String text) throws SQLException {
    String sql =
        "select * from tredict_history where customer_id = ? and user_id = ? order by id desc limit 2";
    List<Stored> last = tx.query(sql, HistoryTable::row, customerId, userId);
    if (last.size() == 2
        && last.get(0).entry().kind() == HistoryEntry.Kind.REQUEST
        && last.get(1).entry().text().equals(text)) {
      tx.update("delete from tredict_history where id = ?", last.get(0).id());
    } else {
      add(customerId, userId, HistoryEntry.Kind.ANSWER, text);
    }
  }

  /** The oldest first. */
  public List<HistoryEntry> of(String customerId) throws SQLException {
    String sql = "select * from tredict_history where customer_id = ? order by customer_id, id";
    return tx.query(sql, row -> row(row).entry(), customerId);
  }

  public boolean existsFor(String customerId) throws SQLException {
    return tx.exists("select 1 from tredict_history where customer_id = ? limit 1", customerId);
  }

  public void deleteAllOf(String customerId) throws SQLException {
    tx.update("delete from tredict_history where customer_id = ?", customerId);
  }

  public void deleteOlderThan(Duration age) throws SQLException {
    tx.deleteBefore("tredict_history", "id", "happened_at", tx.now().minus(age));
  }

  private static Stored row(ResultSet row) throws SQLException {
    return new Stored(
        row.getLong("id"),
        new HistoryEntry(
            Transaction.time(row, "happened_at"),
            HistoryEntry.Kind.valueOf(row.getString("kind")),
            row.getString("user_id"),
            row.getString("detail")));
  }
}
