package io.tredictkit.links.internal.store;

import static io.tredictkit.links.internal.store.Transaction.time;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The links whose athletes have gone to other customers. They keep the old bills where they were.
 */
public record FormerLinkTable(Transaction tx) {
  private static final String SELECT = "select * from tredict_former_link ";

  public void add(LinkRow ended) throws SQLException {
    add(ended.userId(), ended.customerId(), ended.status(), ended.since(), ended.problem());
  }

  /**
   * For a link that makes way for another. A claim that came to nothing leaves no row, so an
   * earlier link of that customer and athlete, which {@code find} falls back on, takes its status.
   */
  public void displace(LinkRow ended) throws SQLException {
    if (ended.confirmed()) {
      add(ended);
      return;
    }
    FormerLink earlier = lastOf(ended.customerId(), ended.userId());
    if (earlier != null) {
      update(earlier, ended.status(), ended.since(), ended.problem());
    }
  }

  /** What was billed until then is that customer's, or {@link FormerLink#NOBODY}'s. */
  public void addRemoved(String userId, String customerId, Instant until) throws SQLException {
    add(userId, customerId, LinkStatus.REMOVED, until, null);
  }

  /** The newest first. */
  public List<FormerLink> allOf(String userId) throws SQLException {
    return tx.query(SELECT + "where user_id = ? order by id desc", FormerLinkTable::row, userId);
  }

  /** The link that the athlete had before their present one, if it has a customer. */
  public @Nullable FormerLink lastOf(String userId) throws SQLException {
    return allOf(userId).stream().findFirst().filter(FormerLink::hasCustomer).orElse(null);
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
      displace(released);
      tx.update("delete from tredict_former_link where id = ?", former.id());
    }
    return stored;
  }

  public void change(FormerLink former, LinkStatus status, @Nullable Problem problem)
      throws SQLException {
    update(former, status, tx.now(), problem);
    tx.events().addChange(former.customerId(), former.userId(), status, problem);
  }

  /** Keeps their months from falling to the next customer. Returns their athletes. */
  public List<String> giveToNobody(String customerId) throws SQLException {
    List<String> athletes =
        tx.query(SELECT + "where customer_id = ?", row -> row.getString("user_id"), customerId);
    tx.update(
        "update tredict_former_link set customer_id = ? where customer_id = ?",
        FormerLink.NOBODY,
        customerId);
    return athletes;
  }

  public void deleteAllOf(String userId) throws SQLException {
    tx.update("delete from tredict_former_link where user_id = ?", userId);
  }

  private void add(
      String userId, String customerId, LinkStatus status, Instant since, @Nullable Problem problem)
      throws SQLException {
    tx.update(
        "insert into tredict_former_link (user_id, customer_id, status, since, ended_at,"
            + " problem_kind, problem) values (?, ?, ?, ?, ?, ?, ?)",
        userId,
        customerId,
        status,
        since,
        since,
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  private void update(
      FormerLink former, LinkStatus status, Instant since, @Nullable Problem problem)
      throws SQLException {
    tx.update(
        "update tredict_former_link set status = ?, since = ?, problem_kind = ?, problem = ? where id = ?",
        status,
        since,
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message(),
        former.id());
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
