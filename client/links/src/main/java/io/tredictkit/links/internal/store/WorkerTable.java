package io.tredictkit.links.internal.store;

import static io.tredictkit.links.internal.store.Transaction.time;
import static io.tredictkit.links.internal.store.Transaction.timeIfAny;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Agenda;
import io.tredictkit.links.internal.model.Partner;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The one row that all servers' workers share. Without it, everything has its default. */
public record WorkerTable(Transaction tx) {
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
        (select ends_at from tredict_customer where ends_at >= 0
          order by ends_at limit 1) as ends_at,
        (select erasing_since from tredict_customer where erasing_since >= 0
          order by erasing_since limit 1) as erasing_since,
        (select min(retry_at) from tredict_event) as deliver_at
      from (select 1 as one) t left join tredict_worker w on w.id = t.one""";

  public Agenda agenda() throws SQLException {
    Instant now = tx.now();
    Transaction.Reader<Agenda> reader =
        row ->
            new Agenda(
                now,
                time(row, "paused_until"),
                row.getInt("pauses"),
                time(row, "reviewed_at"),
                time(row, "worked_at"),
                Transaction.problem(row),
                partner(row),
                timeIfAny(row, "look_at"),
                timeIfAny(row, "activate_at"),
                timeIfAny(row, "remove_at"),
                Stream.of(timeIfAny(row, "cancel_at"), timeIfAny(row, "ends_at"))
                    .filter(Objects::nonNull)
                    .min(Comparator.naturalOrder())
                    .orElse(null),
                timeIfAny(row, "deliver_at"),
                timeIfAny(row, "erasing_since") != null);
    return tx.query(AGENDA, reader).get(0);
  }

  public @Nullable Partner partner() throws SQLException {
    return tx.first(
        "select client_id, base_url from tredict_worker where client_id is not null",
        row -> requireNonNull(partner(row)));
  }

  public void setPartner(Partner partner) throws SQLException {
    tx.update(
        "update tredict_worker set client_id = ?, base_url = ?",
        partner.clientId(),
        partner.baseUrl());
  }

  /** Also puts the row back, after a test has emptied all tables. */
  public void giveSignOfLife() throws SQLException {
    if (tx.update("update tredict_worker set worked_at = ?", tx.now()) == 0) {
      var unused =
          tx.insertIfNew(
              "insert into tredict_worker (id, format, worked_at) values (1, ?, ?)",
              Schema.FORMAT,
              tx.now());
    }
  }

  /** Never shortens a pause. */
  public void pause(Instant until, int pauses) throws SQLException {
    tx.update(
        "update tredict_worker set paused_until = ?, pauses = ? where paused_until < ?",
        until,
        pauses,
        until);
  }

  /** Unless a new pause has begun meanwhile. */
  public void endPauses() throws SQLException {
    tx.update("update tredict_worker set pauses = 0 where paused_until <= ?", tx.now());
  }

  public void setProblem(@Nullable Problem problem) throws SQLException {
    tx.update(
        "update tredict_worker set problem_kind = ?, problem = ?",
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  public void setReviewed(Instant at) throws SQLException {
    tx.update("update tredict_worker set reviewed_at = ?", at);
  }

  Optional<Integer> format() throws SQLException {
    return Optional.ofNullable(tx.first("select format from tredict_worker", row -> row.getInt(1)));
  }

  private static @Nullable Partner partner(ResultSet row) throws SQLException {
    String clientId = row.getString("client_id");
    return clientId == null
        ? null
        : new Partner(clientId, requireNonNullElse(row.getString("base_url"), ""));
  }
}
