package io.tredictkit.links;

import static io.tredictkit.links.Transaction.timeIfAny;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** What users read. */
record Views(Transaction tx) {
  private static final String LINKS =
      """
      select l.*, c.cancel_at, c.user_id as latest_user_id,
        w.problem_kind as worker_kind, w.problem as worker_problem
      from tredict_link l join tredict_customer c on c.customer_id = l.customer_id
      cross join tredict_worker w where\s""";

  Optional<Link> find(String customerId) throws SQLException {
    String sql = LINKS + "c.customer_id = ? and l.user_id = c.user_id";
    return Optional.ofNullable(tx.first(sql, Views::link, customerId));
  }

  /** Leaves out released claims. */
  List<Link> page(String afterUserId, int size) throws SQLException {
    String sql =
        LINKS
            + "l.user_id > ? and (l.confirmed or l.next_step is not null) order by l.user_id limit "
            + size;
    return tx.query(sql, Views::link, afterUserId);
  }

  LinksHealth health() throws SQLException {
    Agenda agenda = tx.worker().agenda();
    String sql =
        """
        select count(*) as unsettled, min(since) as oldest from tredict_link
        where next_step in ('LOOK', 'ACTIVATE', 'REMOVE') and status <> 'ACTIVE'""";
    Transaction.Reader<LinksHealth> reader =
        row -> {
          Instant oldest = requireNonNullElse(timeIfAny(row, "oldest"), agenda.now());
          Duration age = Duration.between(oldest, agenda.now());
          return new LinksHealth(
              row.getLong("unsettled"), age.isNegative() ? Duration.ZERO : age, agenda.problem());
        };
    return tx.query(sql, reader).get(0);
  }

  private static Link link(ResultSet result) throws SQLException {
    LinkRow row = LinkTable.row(result);
    Problem problem = row.problem();
    String workers = result.getString("worker_kind");
    if (problem == null
        && workers != null
        && row.status() != LinkStatus.ACTIVE
        && !row.hasEnded()) {
      problem = new Problem(Problem.Kind.valueOf(workers), result.getString("worker_problem"));
    }
    boolean scheduled = row.userId().equals(result.getString("latest_user_id"));
    return new Link(
        row.customerId(),
        row.userId(),
        row.status(),
        row.since(),
        problem,
        scheduled ? timeIfAny(result, "cancel_at") : null);
  }
}
