package io.tredictkit.links.internal.store;

import static java.util.Objects.requireNonNull;

import io.tredictkit.links.OpenProblem;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.model.LinkRow;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The problems that are not yet cured. A dismissed one stays, so that it is not raised again. */
public record ProblemTable(Transaction tx) {
  /** The subject of what holds up the whole worker. */
  public static final String WORKER = "";

  /** What a review finds at Tredict, and so closes when it no longer does. */
  public static final Set<Problem.Kind> REVIEWED =
      Set.of(
          Problem.Kind.UNCLAIMED,
          Problem.Kind.STILL_ACTIVE,
          Problem.Kind.NOT_LISTED,
          Problem.Kind.CALLBACK_REFUSED);

  /** An index on the kind and the subject then finds one subject's problems. */
  private static final String ANY_KIND =
      kindIn(EnumSet.complementOf(EnumSet.of(Problem.Kind.CONFLICTING_STATES)));

  private static final List<String> COLUMNS =
      List.of("problem_kind", "user_id", "customer_id", "problem", "raised_at", "dismissed");

  /**
   * Names one problem.
   *
   * @param subject the athlete, the customer for conflicting states, or {@link #WORKER}
   */
  public record Key(Problem.Kind kind, String subject) {
    String id() {
      return kind + ":" + subject;
    }
  }

  /** Takes the place of an earlier one of its kind, also if that was dismissed. */
  public void raise(String subject, @Nullable String customerId, Problem problem)
      throws SQLException {
    tx.write(
        tx.dialect.upsert("tredict_problem", "problem_kind, user_id", COLUMNS),
        problem.kind(),
        subject,
        customerId,
        problem.message(),
        tx.now(),
        false);
  }

  public boolean has(Key key) throws SQLException {
    return tx.exists(
        "select 1 from tredict_problem where problem_kind = ? and user_id = ?",
        key.kind(),
        key.subject());
  }

  /** When each problem of the {@link #REVIEWED} kinds was raised. */
  public Map<Key, Instant> reviewed() throws SQLException {
    return tx
        .query(
            "select * from tredict_problem where " + kindIn(REVIEWED),
            row -> Map.entry(key(row), Transaction.time(row, "raised_at")))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  /** The oldest first. A review names no customer, since it cannot know that they still exist. */
  public List<OpenProblem> open() throws SQLException {
    String sql =
        """
        select p.*, (select customer_id from tredict_link l where l.user_id = p.user_id and confirmed) as owner
        from tredict_problem p where dismissed = false order by dismissed, raised_at, user_id""";
    return tx.query(sql, ProblemTable::row);
  }

  /** Returns false if no problem with that id is open. */
  public boolean dismiss(String id) throws SQLException {
    String[] parts = id.split(":", 2);
    String sql =
        "update tredict_problem set dismissed = true where problem_kind = ? and user_id = ? and dismissed = false";
    return parts.length == 2
        && Ids.isStorable(parts[0])
        && Ids.isStorable(parts[1])
        && tx.update(sql, parts[0], parts[1]) == 1;
  }

  /** Only for one that is there: on MariaDB, deleting a missing row would lock a gap. */
  public void close(Key key) throws SQLException {
    tx.write(
        "delete from tredict_problem where problem_kind = ? and user_id = ?",
        key.kind(),
        key.subject());
  }

  /** For an athlete, or the {@link #WORKER}. */
  public void closeAllOf(String subject) throws SQLException {
    for (Key key : keysOf(subject)) {
      close(key);
    }
  }

  public void deleteAllOfCustomer(String customerId) throws SQLException {
    tx.update("delete from tredict_problem where customer_id = ?", customerId);
  }

  /**
   * A link that has moved on has cured its own problem. If the athlete is the customer's, what a
   * review or a callback found is out of date too.
   */
  void follow(@Nullable LinkRow before, LinkRow after) throws SQLException {
    if (before != null && standing(before).equals(standing(after))) {
      return;
    }
    if (after.confirmed() || (before != null && before.needsAttention())) {
      for (Key key : keysOf(after.userId())) {
        if (after.confirmed() || !REVIEWED.contains(key.kind())) {
          close(key);
        }
      }
    }
    Problem problem = after.problem();
    if (after.needsAttention() && problem != null) {
      raise(after.userId(), after.customerId(), problem);
    }
  }

  private static List<Object> standing(LinkRow row) {
    return List.of(row.customerId(), row.status(), row.confirmed(), row.needsAttention());
  }

  private List<Key> keysOf(String subject) throws SQLException {
    return tx.query(
        "select * from tredict_problem where " + ANY_KIND + " and user_id = ?",
        ProblemTable::key,
        subject);
  }

  private static String kindIn(Set<Problem.Kind> kinds) {
    return kinds.stream()
        .map(Problem.Kind::name)
        .collect(Collectors.joining("', '", "problem_kind in ('", "')"));
  }

  private static Key key(ResultSet row) throws SQLException {
    return new Key(Problem.Kind.valueOf(row.getString("problem_kind")), row.getString("user_id"));
  }

  private static OpenProblem row(ResultSet row) throws SQLException {
    Key key = key(row);
    boolean noAthlete =
        key.kind() == Problem.Kind.CONFLICTING_STATES || key.subject().equals(WORKER);
    String customerId = row.getString("customer_id");
    return new OpenProblem(
        key.id(),
        customerId != null ? customerId : row.getString("owner"),
        noAthlete ? null : key.subject(),
        requireNonNull(Transaction.problem(row)),
        Transaction.time(row, "raised_at"));
  }
}
