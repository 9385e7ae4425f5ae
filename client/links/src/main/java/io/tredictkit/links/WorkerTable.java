package io.tredictkit.links;

import static io.tredictkit.links.Transaction.time;
import static io.tredictkit.links.Transaction.timeIfAny;

import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one row that all servers' workers share. */
record WorkerTable(Transaction tx) {
  /** Each part reads one entry of an index, however many links there are. */
  private static final String AGENDA =
      """
      select w.*,
        (select due_at from tredict_link where next_step = 'LOOK'
          order by next_step, due_at limit 1) as look_at,
        (select due_at from tredict_link where next_step = 'ACTIVATE'
          order by next_step, due_at limit 1) as activate_at,
        (select due_at from tredict_link where next_step = 'REMOVE'
          order by next_step, due_at limit 1) as remove_at,
        (select cancel_at from tredict_customer where cancel_at >= 0
          order by cancel_at limit 1) as cancel_at,
        (select min(id) from tredict_event) as event_id
      from tredict_worker w""";

  int format() throws SQLException {
    return theRow(tx.first("select format from tredict_worker", row -> row.getInt(1)));
  }

  Agenda agenda() throws SQLException {
    Instant now = tx.now();
    return theRow(
        tx.first(
            AGENDA,
            row ->
                new Agenda(
                    now,
                    time(row, "paused_until"),
                    row.getInt("pauses"),
                    time(row, "reviewed_at"),
                    Transaction.problem(row),
                    timeIfAny(row, "look_at"),
                    timeIfAny(row, "activate_at"),
                    timeIfAny(row, "remove_at"),
                    timeIfAny(row, "cancel_at"),
                    row.getObject("event_id") != null)));
  }

  /** Never shortens a pause. */
  void pause(Instant until, int pauses) throws SQLException {
    tx.update(
        "update tredict_worker set paused_until = ?, pauses = ? where paused_until < ?",
        until,
        pauses,
        until);
  }

  /** Unless a new pause has begun meanwhile. */
  void endPauses() throws SQLException {
    tx.update("update tredict_worker set pauses = 0 where paused_until <= ?", tx.now());
  }

  void setProblem(@Nullable Problem problem) throws SQLException {
    tx.update(
        "update tredict_worker set problem_kind = ?, problem = ?",
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  void setReviewed(Instant at) throws SQLException {
    tx.update("update tredict_worker set reviewed_at = ?", at);
  }

  private static <T> T theRow(@Nullable T row) throws SQLException {
    if (row == null) {
      throw new SQLException("The one row of tredict_worker is gone. Apply the schema again.");
    }
    return row;
  }
}
