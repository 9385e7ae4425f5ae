package io.tredictkit.links.internal.store;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.Completion;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.Ids;
import java.net.URI;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The handshakes, each under the hash of its {@code authorizationCode}. */
public record HandshakeTable(Transaction tx) {
  /** Far longer than a code lasts, because a customer may first have to sign in again. */
  private static final Duration KEPT = Duration.ofDays(7);

  /**
   * One handshake.
   *
   * @param cancellations the customer's number of them when the handshake began
   * @param replaces whether its athlete takes the place of the one whom the customer has
   * @param outcome null until the code is spent
   * @param userId the athlete whom that outcome was about
   */
  public record Stored(
      String customerId,
      long cancellations,
      boolean replaces,
      @Nullable Completion outcome,
      @Nullable String userId) {}

  /** {@code form} is the address of its form, if that may be given out again. */
  public void add(String code, Customer customer, boolean replaces, @Nullable URI form)
      throws SQLException {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put("code_hash", Ids.hash(code));
    values.put("customer_id", customer.id());
    values.put("cancellations", customer.cancellations());
    values.put("began_at", tx.now());
    values.put("replaces", replaces);
    values.put("form", form == null ? null : form.toString());
    // A stub, or a mock with a seed after its reset, gives the same code again.
    values.put("outcome", null);
    values.put("user_id", null);
    tx.write(
        tx.dialect.upsert("tredict_handshake", "code_hash", values.keySet()),
        values.values().toArray());
  }

  public @Nullable String customerOf(String code) throws SQLException {
    String sql = "select customer_id from tredict_handshake where code_hash = ?";
    return tx.first(sql, row -> row.getString(1), Ids.hash(code));
  }

  public @Nullable Stored lock(String code) throws SQLException {
    return tx.first(
        "select * from tredict_handshake where code_hash = ? for update",
        row ->
            new Stored(
                row.getString("customer_id"),
                row.getLong("cancellations"),
                row.getBoolean("replaces"),
                outcome(row),
                row.getString("user_id")),
        Ids.hash(code));
  }

  public void spend(String code, Completion outcome, String namedAthlete) throws SQLException {
    String name = "CANCELLED";
    String userId = null;
    if (outcome instanceof Completion.Accepted accepted) {
      name = "ACCEPTED";
      userId = accepted.userId();
    } else if (outcome instanceof Completion.AlreadyConnected connected) {
      name = "ALREADY_CONNECTED";
      userId = connected.userId();
    } else if (outcome instanceof Completion.Taken) {
      name = "TAKEN";
      userId = namedAthlete;
    }
    tx.update(
        "update tredict_handshake set outcome = ?, user_id = ?, form = null where code_hash = ?",
        name,
        userId,
        Ids.hash(code));
  }

  public boolean existFor(String customerId) throws SQLException {
    String sql = "select 1 from tredict_handshake where customer_id = ? limit 1";
    return tx.exists(sql, customerId);
  }

  public boolean anySinceTheLastCancellation(Customer customer) throws SQLException {
    String sql =
        "select 1 from tredict_handshake where customer_id = ? and cancellations = ? limit 1";
    return tx.exists(sql, customer.id(), customer.cancellations());
  }

  /** A form that the customer has lately been given, and whose code would still be accepted. */
  public @Nullable URI openForm(Customer customer, boolean replaces) throws SQLException {
    String sql =
        "select form from tredict_handshake where customer_id = ? and cancellations = ?"
            + " and began_at >= ? and replaces = ? and form is not null limit 1";
    return tx.first(
        sql,
        row -> URI.create(row.getString(1)),
        customer.id(),
        customer.cancellations(),
        customer.begins().since(),
        replaces);
  }

  public void deleteAllOf(String customerId) throws SQLException {
    tx.update("delete from tredict_handshake where customer_id = ?", customerId);
  }

  public void deleteOld() throws SQLException {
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
