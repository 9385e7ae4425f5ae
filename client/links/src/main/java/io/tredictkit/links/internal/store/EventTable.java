package io.tredictkit.links.internal.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.LinkEvent;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.Problem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The events that some listener has yet to hear of. Each is committed with its cause. */
public record EventTable(Transaction tx) {
  /** The {@code retryAt} of an event that has not been tried. */
  public static final Instant UNTRIED = Instant.EPOCH;

  /** The width of {@code heard_by}. A listener that does not fit in is told again. */
  private static final int LONGEST_NAMES = 2000;

  /**
   * An event, and how far it has got.
   *
   * @param heardBy the listeners that have had it
   */
  public record Stored(
      long id, LinkEvent event, Set<String> heardBy, int failures, Instant retryAt) {}

  public void addReport(@Nullable String customerId, @Nullable String userId, Problem problem)
      throws SQLException {
    add(customerId, userId, null, problem);
    if (customerId != null) {
      tx.history()
          .add(
              customerId,
              userId,
              HistoryEntry.Kind.PROBLEM,
              problem.kind() + ": " + problem.message());
    }
  }

  /** New events first, and each kind in the order in which they happened. */
  public List<Stored> due(int most) throws SQLException {
    String sql = "select * from tredict_event where retry_at <= ? order by retry_at, id limit ";
    return tx.query(sql + most, EventTable::row, tx.now());
  }

  public boolean anyWaitsForARetry() throws SQLException {
    // The order makes PostgreSQL use the index before it has statistics on a burst of events.
    return tx.exists(
        "select 1 from tredict_event where retry_at > ? order by retry_at limit 1", UNTRIED);
  }

  public List<Stored> changesUpTo(long id, String customerId) throws SQLException {
    String sql =
        "select * from tredict_event where customer_id = ? and id <= ? and status is not null";
    return tx.query(sql, EventTable::row, customerId, id);
  }

  public void save(Stored stored) throws SQLException {
    String names = String.join(" ", stored.heardBy());
    tx.update(
        "update tredict_event set heard_by = ?, failures = ?, retry_at = ? where id = ?",
        names.substring(0, Math.min(names.length(), LONGEST_NAMES)),
        stored.failures(),
        stored.retryAt(),
        stored.id());
  }

  /** By its id and not by a range, since an event with a lower id can be committed later. */
  public void delete(Stored heard) throws SQLException {
    tx.update("delete from tredict_event where id = ?", heard.id());
  }

  public boolean anyUntriedFor(String customerId) throws SQLException {
    return tx.exists(
        "select 1 from tredict_event where customer_id = ? and retry_at = ? limit 1",
        customerId,
        UNTRIED);
  }

  public void deleteAllOf(String customerId) throws SQLException {
    tx.update("delete from tredict_event where customer_id = ?", customerId);
    // Before format 3, the report of another customer's refused callback named the athlete's owner.
    String sql = "select * from tredict_event where problem_kind = 'CALLBACK_REFUSED'";
    for (Stored stored : tx.query(sql, EventTable::row)) {
      if (stored.event() instanceof LinkEvent.Reported report
          && report.problem().message().contains("belongs to customer " + customerId + ". ")) {
        delete(stored);
      }
    }
  }

  public void addChange(
      String customerId, String userId, LinkStatus status, @Nullable Problem problem)
      throws SQLException {
    add(customerId, userId, status, problem);
    tx.history()
        .add(
            customerId,
            userId,
            HistoryEntry.Kind.STATUS,
            status + (problem == null ? "" : ": " + problem.message()));
  }

  long countBefore(Instant time) throws SQLException {
    String sql = "select count(*) from tredict_event where happened_at <= ?";
    return tx.query(sql, row -> row.getLong(1), time).get(0);
  }

  private void add(
      @Nullable String customerId,
      @Nullable String userId,
      @Nullable LinkStatus status,
      @Nullable Problem problem)
      throws SQLException {
    tx.write(
        "insert into tredict_event (customer_id, user_id, status, happened_at, problem_kind,"
            + " problem) values (?, ?, ?, ?, ?, ?)",
        customerId,
        userId,
        status,
        tx.now(),
        problem == null ? null : problem.kind(),
        problem == null ? null : problem.message());
  }

  private static Stored row(ResultSet row) throws SQLException {
    String heardBy = requireNonNullElse(row.getString("heard_by"), "");
    return new Stored(
        row.getLong("id"),
        event(row),
        heardBy.isEmpty() ? Set.of() : Set.copyOf(List.of(heardBy.split(" ", -1))),
        row.getInt("failures"),
        Transaction.time(row, "retry_at"));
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
