package io.tredictkit.links;

import static io.tredictkit.links.Transaction.time;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The links. Each write is guarded by the row's version, and stores the event of a new status. */
record LinkTable(Transaction tx) {
  private static final String SELECT = "select * from tredict_link where ";

  @Nullable LinkRow read(String userId) throws SQLException {
    return tx.first(SELECT + "user_id = ?", LinkTable::row, userId);
  }

  @Nullable LinkRow lock(String userId) throws SQLException {
    return tx.first(SELECT + "user_id = ? for update", LinkTable::row, userId);
  }

  List<LinkRow> lockAllOf(String customerId) throws SQLException {
    return tx.query(SELECT + "customer_id = ? for update", LinkTable::row, customerId);
  }

  /**
   * The longest overdue first. The order names the step, or H2 would sort and not use its index.
   */
  List<LinkRow> due(Step step, Instant by, int most) throws SQLException {
    String sql = SELECT + "next_step = ? and due_at <= ? order by next_step, due_at limit " + most;
    return tx.query(sql, LinkTable::row, step, by);
  }

  List<LinkRow> page(String afterUserId, int size) throws SQLException {
    return tx.query(
        SELECT + "user_id > ? order by user_id limit " + size, LinkTable::row, afterUserId);
  }

  /** Returns false if another transaction has added the athlete first. */
  boolean insert(LinkRow row) throws SQLException {
    String sql =
        """
        insert into tredict_link (customer_id, version, status, since, known, confirmed, settles_at,
          retry_at, failures, problem_kind, problem, next_step, due_at, user_id)
        values (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""";
    boolean inserted = tx.insertIfNew(sql, values(row).toArray());
    if (inserted) {
      tx.events().addChange(row);
    }
    return inserted;
  }

  /** Returns the row as it is stored, or null if it no longer has the version of {@code read}. */
  @SuppressWarnings("ReferenceEquality") // An equal row is written, as Lifecycle says.
  @Nullable LinkRow save(LinkRow read, LinkRow next) throws SQLException {
    if (next == read) {
      return read;
    }
    LinkRow stored = next.withVersion(read.version() + 1);
    String sql =
        """
        update tredict_link set customer_id = ?, version = ?, status = ?, since = ?, known = ?,
          confirmed = ?, settles_at = ?, retry_at = ?, failures = ?, problem_kind = ?, problem = ?,
          next_step = ?, due_at = ?
        where user_id = ? and version = ?""";
    List<@Nullable Object> values = values(stored);
    values.add(read.version());
    if (tx.update(sql, values.toArray()) == 0) {
      return null;
    }
    if (stored.status() != read.status()) {
      tx.events().addChange(stored);
    }
    return stored;
  }

  /** Like {@link #save}, but also null if the row is locked, so that the worker need not wait. */
  @Nullable LinkRow saveUnlessBusy(LinkRow read, LinkRow next) throws SQLException {
    String sql = "select 1 from tredict_link where user_id = ? for update skip locked";
    return tx.query(sql, row -> true, read.userId()).isEmpty() ? null : save(read, next);
  }

  void delete(LinkRow row) throws SQLException {
    tx.update("delete from tredict_link where user_id = ?", row.userId());
  }

  static LinkRow row(ResultSet row) throws SQLException {
    return new LinkRow(
        row.getString("user_id"),
        row.getString("customer_id"),
        row.getLong("version"),
        LinkStatus.valueOf(row.getString("status")),
        time(row, "since"),
        Known.valueOf(row.getString("known")),
        row.getBoolean("confirmed"),
        time(row, "settles_at"),
        time(row, "retry_at"),
        row.getInt("failures"),
        Transaction.problem(row));
  }

  /** The next step is stored only so that an index can find the rows that are due. */
  private static List<@Nullable Object> values(LinkRow row) {
    Problem problem = row.problem();
    Step.Due next = Lifecycle.next(row);
    return new ArrayList<>(
        Arrays.<@Nullable Object>asList(
            row.customerId(),
            row.version(),
            row.status(),
            row.since(),
            row.known(),
            row.confirmed(),
            row.settlesAt(),
            row.retryAt(),
            row.failures(),
            problem == null ? null : problem.kind(),
            problem == null ? null : problem.message(),
            next == null ? null : next.step(),
            next == null ? null : next.at(),
            row.userId()));
  }
}
