package io.tredictkit.links.internal.store;

import io.tredictkit.links.Problem;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the reviews have reported and is not yet cured, so that each is reported once. */
public record ProblemTable(Transaction tx) {
  public record Key(Problem.Kind kind, String userId) {}

  public Set<Key> open() throws SQLException {
    return new HashSet<>(
        tx.query(
            "select problem_kind, user_id from tredict_problem",
            row -> new Key(Problem.Kind.valueOf(row.getString(1)), row.getString(2))));
  }

  public void add(Collection<Key> keys) throws SQLException {
    tx.batch("insert into tredict_problem (problem_kind, user_id) values (?, ?)", values(keys));
  }

  public void close(Collection<Key> keys) throws SQLException {
    tx.batch("delete from tredict_problem where problem_kind = ? and user_id = ?", values(keys));
  }

  private static List<Object[]> values(Collection<Key> keys) {
    return keys.stream().map(key -> new Object[] {key.kind(), key.userId()}).toList();
  }
}
