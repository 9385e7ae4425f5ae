package io.tredictkit.links;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.CustomerTable.Customer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The handshakes, each under the hash of its {@code authorizationCode}. */
record HandshakeTable(Transaction tx) {
  /** Far longer than a code lasts, because a customer may first have to sign in again. */
  private static final Duration KEPT = Duration.ofDays(7);

  /**
   * @param cancellations the customer's number of them when the handshake began
   * @param outcome null until the code is spent
   */
  record Stored(String customerId, long cancellations, @Nullable Completion outcome) {}

  void add(String code, Customer customer) throws SQLException {
    // A stub, or a mock with a seed after its reset, gives the same code again.
    String hash = Ids.hash(code);
    Object[] values = {customer.id(), customer.cancellations(), tx.now(), hash};
    String insert =
        "insert into tredict_handshake (customer_id, cancellations, began_at, code_hash) values (?,"
            + " ?, ?, ?)";
    if (!tx.insertIfNew(insert, values)) {
      tx.update(
          "update tredict_handshake set customer_id = ?, cancellations = ?, began_at = ?, outcome ="
              + " null, user_id = null where code_hash = ?",
          values);
    }
  }

  @Nullable Stored lock(String code) throws SQLException {
    return tx.first(
        "select * from tredict_handshake where code_hash = ? for update",
        row -> new Stored(row.getString("customer_id"), row.getLong("cancellations"), outcome(row)),
        Ids.hash(code));
  }

  void spend(String code, Completion outcome) throws SQLException {
    String name = outcome instanceof Completion.Taken ? "TAKEN" : "CANCELLED";
    String userId = null;
    if (outcome instanceof Completion.Accepted accepted) {
      name = "ACCEPTED";
      userId = accepted.userId();
    } else if (outcome instanceof Completion.AlreadyConnected connected) {
      name = "ALREADY_CONNECTED";
      userId = connected.userId();
    }
    tx.update(
        "update tredict_handshake set outcome = ?, user_id = ? where code_hash = ?",
        name,
        userId,
        Ids.hash(code));
  }

  boolean existFor(String customerId) throws SQLException {
    String sql = "select 1 from tredict_handshake where customer_id = ? limit 1";
    return !tx.query(sql, row -> true, customerId).isEmpty();
  }

  void deleteAllOf(String customerId) throws SQLException {
    tx.update("delete from tredict_handshake where customer_id = ?", customerId);
  }

  void deleteOld() throws SQLException {
    tx.deleteBefore("tredict_handshake", "code_hash", "began_at", tx.now().minus(KEPT));
  }

  private static @Nullable Completion outcome(ResultSet row) throws SQLException {
    return switch (requireNonNullElse(row.getString("outcome"), "")) {
      case "ACCEPTED" -> new Completion.Accepted(row.getString("user_id"));
      case "ALREADY_CONNECTED" -> new Completion.AlreadyConnected(row.getString("user_id"));
      case "TAKEN" -> new Completion.Taken(false);
      case "CANCELLED" -> new Completion.Rejected(Completion.Reason.CANCELLED);
      default -> null;
    };
  }
}
