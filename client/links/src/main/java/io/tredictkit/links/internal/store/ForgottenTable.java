package io.tredictkit.links.internal.store;

import io.tredictkit.links.internal.model.Ids;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The hashed ids of athletes who were forgotten before the event list had to show their removal.
 * Without it, one who came straight back would be taken for an active stranger.
 */
public record ForgottenTable(Transaction tx) {
  public void add(String userId, Instant settlesAt) throws SQLException {
    tx.write(
        tx.dialect.upsert("tredict_forgotten", "user_hash", List.of("user_hash", "settles_at")),
        Ids.hash(userId),
        settlesAt);
  }

  public @Nullable Instant settlesAt(String userId) throws SQLException {
    String sql = "select settles_at from tredict_forgotten where user_hash = ?";
    return tx.first(sql, row -> Transaction.time(row, "settles_at"), Ids.hash(userId));
  }

  /** Tests whether a list that was requested then may still show a forgotten athlete. */
  public Predicate<String> unsettledAt(Instant requestedAt) throws SQLException {
    String sql = "select user_hash from tredict_forgotten where settles_at > ?";
    Set<String> hashes = Set.copyOf(tx.query(sql, row -> row.getString(1), requestedAt));
    return userId -> !hashes.isEmpty() && hashes.contains(Ids.hash(userId));
  }

  public void deleteSettled() throws SQLException {
    tx.deleteBefore("tredict_forgotten", "user_hash", "settles_at", tx.now());
  }
}
