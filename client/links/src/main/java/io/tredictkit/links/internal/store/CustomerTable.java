package io.tredictkit.links.internal.store;

import static java.util.Objects.requireNonNull;

import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.Subscription;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The customers. All that changes a customer's wish locks their row first, so their wishes have one
 * order. It goes on by primary keys, which locks no gap in a host's transaction on MariaDB.
 */
public record CustomerTable(Transaction tx) {
  private static final String TABLE = "tredict_customer";
  private static final String KEY = "customer_id";
  private static final String SELECT = "select * from tredict_customer where customer_id = ?";
  private static final String FOR_UPDATE = SELECT + " for update";

  public @Nullable Customer read(String customerId) throws SQLException {
    return tx.first(SELECT, CustomerTable::row, customerId);
  }

  public Customer lock(String customerId) throws SQLException {
    addAndLock(customerId);
    return requireNonNull(tx.first(FOR_UPDATE, CustomerTable::row, customerId));
  }

  public @Nullable Customer lockUnlessBusy(String customerId) throws SQLException {
    return tx.first(FOR_UPDATE + " skip locked", CustomerTable::row, customerId);
  }

  public List<Customer> readAll(List<String> ids) throws SQLException {
    return tx.queryAll(
        "select * from tredict_customer where customer_id in (?)", CustomerTable::row, ids);
  }

  /** In the order of their ids, so that two such calls cannot wait for each other. */
  public List<Customer> lockAll(List<String> ids) throws SQLException {
    List<String> sorted = ids.stream().sorted().toList();
    tx.inBatches(
        () -> {
          for (String id : sorted) {
            addAndLock(id);
          }
        });
    return tx.queryAll(
        "select * from tredict_customer where customer_id in (?) for update",
        CustomerTable::row,
        sorted);
  }

  public Customer save(Customer customer) throws SQLException {
    Subscription stated = customer.subscription();
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    values.put(KEY, customer.id());
    values.put("user_id", customer.userId());
    values.put("cancellations", customer.cancellations());
    values.put("begins", customer.begins().count());
    values.put("begins_since", customer.begins().since());
    values.put("cancel_at", customer.cancelAt());
    values.put("ends_at", customer.schedule().endsAt());
    values.put("erasing_since", customer.schedule().erasingSince());
    values.put("subscription", stated == null ? null : stated.phase());
    values.put(
        "stated_at",
        stated == null ? null : Duration.between(Instant.EPOCH, stated.asOf()).toNanos());
    values.put("paid_until", stated == null ? null : stated.end());
    // An upsert always goes by the key, where PostgreSQL may keep a scan from when the table was
    // small.
    tx.write(tx.dialect.upsert(TABLE, KEY, values.keySet()), values.values().toArray());
    return customer;
  }

  public void delete(String customerId) throws SQLException {
    tx.write("delete from tredict_customer where customer_id = ?", customerId);
  }

  /** A date from before format 3 has no {@code ends_at}. */
  public List<String> dueToEnd(Instant by) throws SQLException {
    String sql =
        """
        select customer_id from tredict_customer where ends_at between 0 and ?
        union select customer_id from tredict_customer where cancel_at between 0 and ?""";
    return tx.query(sql, row -> row.getString(1), by, by);
  }

  public boolean isDueToEnd(String customerId) throws SQLException {
    String sql =
        "select 1 from tredict_customer where customer_id = ? and (ends_at <= ? or cancel_at <= ?)";
    return tx.exists(sql, customerId, tx.now(), tx.now());
  }

  /** Those being erased for whose links the worker has nothing left to do. */
  public List<String> readyToErase() throws SQLException {
    String sql =
        """
        select customer_id from tredict_customer c where erasing_since >= 0 and not exists
        (select 1 from tredict_link l where l.customer_id = c.customer_id and next_step is not null)""";
    return tx.query(sql, row -> row.getString(1));
  }

  /** Those who never got an athlete, and of whom no handshake is left. */
  public List<String> unused() throws SQLException {
    String sql =
        """
        select customer_id from tredict_customer c
        where user_id is null and cancel_at is null and subscription is null
        and not exists (select 1 from tredict_handshake h where h.customer_id = c.customer_id)""";
    return tx.query(sql, row -> row.getString(1));
  }

  private void addAndLock(String customerId) throws SQLException {
    tx.write(tx.dialect.upsert(TABLE, KEY, List.of(KEY)), customerId);
  }

  private static Customer row(ResultSet row) throws SQLException {
    return row(row, "user_id");
  }

  static Customer row(ResultSet row, String athleteColumn) throws SQLException {
    String phase = row.getString("subscription");
    return new Customer(
        row.getString(KEY),
        row.getString(athleteColumn),
        row.getLong("cancellations"),
        new Customer.Begins(row.getInt("begins"), Transaction.time(row, "begins_since")),
        new Customer.Schedule(
            Transaction.timeIfAny(row, "cancel_at"),
            Transaction.timeIfAny(row, "ends_at"),
            Transaction.timeIfAny(row, "erasing_since")),
        phase == null
            ? null
            : new Subscription(
                Instant.EPOCH.plusNanos(row.getLong("stated_at")),
                Transaction.timeIfAny(row, "paid_until"),
                Subscription.Phase.valueOf(phase)));
  }
}
