package io.tredictkit.links;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events that the listeners have yet to hear of. Each is committed with its cause. */
record EventTable(Transaction tx) {
  record Stored(long id, LinkEvent event) {}

  void addChange(LinkRow row) throws SQLException {
    add(row.customerId(), row.userId(), row.status(), row.problem());
  }

  void addReport(String customerId, String userId, Problem problem) throws SQLException {
    add(customerId, userId, null, problem);
  }

  List<Stored> oldest(int most) throws SQLException {
    return tx.query(
        "select * from tredict_event order by id limit " + most,
        row -> new Stored(row.getLong("id"), event(row)));
  }

  /** By its id and not by a range, since an event with a lower id can be committed later. */
  void delete(Stored heard) throws SQLException {
    tx.update("delete from tredict_event where id = ?", heard.id());
  }

  private void add(
      String customerId, String userId, @Nullable LinkStatus status, @Nullable Problem problem)
      throws SQLException {
    tx.update(
        "insert into tredict_event (customer_id, user_id, status, happened_at, problem_kind,"
            + " problem) values (?, ?, ?, ?, ?, ?)",
        customerId,
        userId,
        status,
        tx.now(),
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  private static LinkEvent event(ResultSet row) throws SQLException {
    String customerId = row.getString("customer_id");
    String userId = row.getString("user_id");
    String status = row.getString("status");
    Problem problem = Transaction.problem(row);
    return status == null
        ? new LinkEvent.Reported(customerId, userId, requireNonNull(problem))
        : new LinkEvent.Changed(
            customerId,
            userId,
            LinkStatus.valueOf(status),
            Transaction.time(row, "happened_at"),
            problem);
  }
}
