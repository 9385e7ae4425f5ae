package io.tredictkit.links.internal.store;

import static io.tredictkit.links.internal.store.Transaction.time;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The links whose athletes have gone to other customers. They keep the old bills where they were.
 */
public record FormerLinkTable(Transaction tx) {
  private static final String SELECT = "select * from tredict_former_link ";

  public void add(LinkRow ended) throws SQLException {
    Problem problem = ended.problem();
    tx.update(
        "insert into tredict_former_link (user_id, customer_id, status, since, ended_at,"
            + " problem_kind, problem) values (?, ?, ?, ?, ?, ?, ?)",
        ended.userId(),
        ended.customerId(),
        ended.status(),
        ended.since(),
        ended.since(),
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  /** The link that the athlete had before their present one. */
  public @Nullable FormerLink lastOf(String userId) throws SQLException {
    return tx.first(
        SELECT + "where user_id = ? order by id desc limit 1", FormerLinkTable::row, userId);
  }

  public @Nullable FormerLink lastOf(String customerId, String userId) throws SQLException {
    String sql = SELECT + "where customer_id = ? and user_id = ? order by id desc limit 1";
    return tx.first(sql, FormerLinkTable::row, customerId, userId);
  }

  /** The oldest first. */
  public List<FormerLink> all() throws SQLException {
    return tx.query(SELECT + "order by id", FormerLinkTable::row);
  }

  /** Returns the link as it is stored, or null if another transaction has changed it first. */
  public @Nullable LinkRow giveBack(LinkRow released, FormerLink former) throws SQLException {
    LinkRow stored = tx.links().saveUnlessBusy(released, Lifecycle.givenBack(released, former));
    if (stored != null) {
      tx.update("delete from tredict_former_link where id = ?", former.id());
    }
    return stored;
  }

  public void cancel(FormerLink former) throws SQLException {
    if (former.status() != LinkStatus.REMOVED) {
      tx.update(
          "update tredict_former_link set status = ?, since = ?, problem_kind = null,"
              + " problem = null where id = ?",
          LinkStatus.REMOVED,
          tx.now(),
          former.id());
      tx.events().addChange(former.customerId(), former.userId(), LinkStatus.REMOVED, null);
    }
  }

  public void deleteAllOf(String customerId) throws SQLException {
    tx.update("delete from tredict_former_link where customer_id = ?", customerId);
  }

  private static FormerLink row(ResultSet row) throws SQLException {
    return new FormerLink(
        row.getLong("id"),
        row.getString("user_id"),
        row.getString("customer_id"),
        LinkStatus.valueOf(row.getString("status")),
        time(row, "since"),
        time(row, "ended_at"),
        Transaction.problem(row));
  }
}
