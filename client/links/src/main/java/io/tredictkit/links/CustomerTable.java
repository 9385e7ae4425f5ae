package io.tredictkit.links;

import static java.util.Objects.requireNonNull;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The customers. All that changes a customer's wish locks their row first, so their wishes have one
 * order. It goes on by primary keys, which locks no gap in a host's transaction on MariaDB.
 */
record CustomerTable(Transaction tx) {
  /**
   * @param userId their latest athlete, and the only one who can be wanted
   * @param cancellations how often they have cancelled; a handshake remembers this number
   */
  record Customer(
      String id, @Nullable String userId, long cancellations, @Nullable Instant cancelAt) {
    Customer withAthlete(String next) {
      return new Customer(id, next, cancellations, cancelAt);
    }

    Customer withCancelAt(@Nullable Instant next) {
      return new Customer(id, userId, cancellations, next);
    }

    Customer cancelled() {
      return new Customer(id, userId, cancellations + 1, null);
    }
  }

  private static final String FOR_UPDATE =
      "select * from tredict_customer where customer_id = ? for update";

  Customer lock(String customerId) throws SQLException {
    tx.update(tx.dialect.lockCustomer, customerId);
    return requireNonNull(tx.first(FOR_UPDATE, CustomerTable::row, customerId));
  }

  @Nullable Customer lockUnlessBusy(String customerId) throws SQLException {
    return tx.first(FOR_UPDATE + " skip locked", CustomerTable::row, customerId);
  }

  Customer save(Customer customer) throws SQLException {
    tx.update(
        "update tredict_customer set user_id = ?, cancellations = ?, cancel_at = ? where"
            + " customer_id = ?",
        customer.userId(),
        customer.cancellations(),
        customer.cancelAt(),
        customer.id());
    return customer;
  }

  void delete(String customerId) throws SQLException {
    tx.update("delete from tredict_customer where customer_id = ?", customerId);
  }

  List<String> dueToCancel() throws SQLException {
    String sql =
        "select customer_id from tredict_customer where cancel_at between 0 and ? order by"
            + " cancel_at";
    return tx.query(sql, row -> row.getString(1), tx.now());
  }

  boolean isDueToCancel(String customerId) throws SQLException {
    String sql = "select 1 from tredict_customer where customer_id = ? and cancel_at <= ?";
    return !tx.query(sql, row -> true, customerId, tx.now()).isEmpty();
  }

  /** Those who never got an athlete, and of whom no handshake is left. */
  List<String> unused() throws SQLException {
    String sql =
        """
        select customer_id from tredict_customer c where user_id is null and cancel_at is null
        and not exists (select 1 from tredict_handshake h where h.customer_id = c.customer_id)\
        """;
    return tx.query(sql, row -> row.getString(1));
  }

  private static Customer row(ResultSet row) throws SQLException {
    return new Customer(
        row.getString("customer_id"),
        row.getString("user_id"),
        row.getLong("cancellations"),
        Transaction.timeIfAny(row, "cancel_at"));
  }
}
