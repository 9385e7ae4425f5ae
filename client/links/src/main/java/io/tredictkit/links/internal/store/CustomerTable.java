package io.tredictkit.links.internal.store;

import static java.util.Objects.requireNonNull;

import io.tredictkit.links.internal.model.Customer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The customers. All that changes a customer's wish locks their row first, so their wishes have one
 * order. It goes on by primary keys, which locks no gap in a host's transaction on MariaDB.
 */
public record CustomerTable(Transaction tx) {
  private static final String SELECT = "select * from tredict_customer where customer_id = ?";
  private static final String FOR_UPDATE = SELECT + " for update";

  @Nullable Customer read(String customerId) throws SQLException {
    return tx.first(SELECT, CustomerTable::row, customerId);
  }

  public Customer lock(String customerId) throws SQLException {
    tx.update(tx.dialect.lockCustomer, customerId);
    return requireNonNull(tx.first(FOR_UPDATE, CustomerTable::row, customerId));
  }

  public @Nullable Customer lockUnlessBusy(String customerId) throws SQLException {
    return tx.first(FOR_UPDATE + " skip locked", CustomerTable::row, customerId);
  }

  public Customer save(Customer customer) throws SQLException {
    tx.update(
        "update tredict_customer set user_id = ?, cancellations = ?, cancel_at = ?, begins = ?,"
            + " begins_since = ? where customer_id = ?",
        customer.userId(),
        customer.cancellations(),
        customer.cancelAt(),
        customer.begins(),
        customer.beginsSince(),
        customer.id());
    return customer;
  }

  public void delete(String customerId) throws SQLException {
    tx.update("delete from tredict_customer where customer_id = ?", customerId);
  }

  public List<String> dueToCancel() throws SQLException {
    String sql =
        "select customer_id from tredict_customer where cancel_at between 0 and ? order by"
            + " cancel_at";
    return tx.query(sql, row -> row.getString(1), tx.now());
  }

  public boolean isDueToCancel(String customerId) throws SQLException {
    String sql = "select 1 from tredict_customer where customer_id = ? and cancel_at <= ?";
    return tx.exists(sql, customerId, tx.now());
  }

  /** Those who never got an athlete, and of whom no handshake is left. */
  public List<String> unused() throws SQLException {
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
        Transaction.timeIfAny(row, "cancel_at"),
        row.getInt("begins"),
        Transaction.time(row, "begins_since"));
  }
}
