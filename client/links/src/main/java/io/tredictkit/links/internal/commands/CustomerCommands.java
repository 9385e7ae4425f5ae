package io.tredictkit.links.internal.commands;

import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.LinkTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One customer's wishes, in one transaction that holds the lock on the customer. */
public final class CustomerCommands {
  private final Transaction tx;
  private final LinkTable links;
  private Customer customer;

  /** A cancellation whose time has come goes first, whether or not the worker has got to it. */
  private CustomerCommands(Transaction tx, Customer locked) throws SQLException {
    this.tx = tx;
    this.links = tx.links();
    this.customer = locked;
    if (locked.isDueToCancel(tx.now())) {
      cancel();
    }
  }

  public static CustomerCommands of(Transaction tx, String customerId) throws SQLException {
    return new CustomerCommands(tx, tx.customers().lock(customerId));
  }

  /** Returns false if another transaction has the customer. */
  public static boolean cancelIfDueUnlessBusy(Transaction tx, String customerId)
      throws SQLException {
    Customer locked = tx.customers().lockUnlessBusy(customerId);
    if (locked != null) {
      var unused = new CustomerCommands(tx, locked);
    }
    return locked != null;
  }

  public void cancel() throws SQLException {
    save(customer.cancelled(tx.now()));
    cancelLatest();
  }

  public void cancelAt(Instant instant) throws SQLException {
    customer = customer.withCancelAt(instant);
    if (customer.isDueToCancel(tx.now())) {
      cancel();
    } else {
      save(customer);
    }
  }

  public boolean resume() throws SQLException {
    boolean wasScheduled = customer.cancelAt() != null;
    save(customer.withCancelAt(null));
    LinkRow latest = latest();
    if (latest == null || latest.isWanted() || latest.status() == LinkStatus.NEEDS_HANDSHAKE) {
      return wasScheduled;
    }
    LinkRow resumed = Lifecycle.resumed(latest, tx.now());
    links.save(latest, resumed);
    return resumed.isWanted();
  }

  public void adopt(String userId) throws SQLException {
    LinkRow latest = latest();
    if (latest != null && latest.isWanted() && !latest.userId().equals(userId)) {
      throw new IllegalStateException(
          ("Customer " + customer.id() + " has the athlete " + latest.userId() + " already,")
              + (" and cannot adopt " + userId + ". Cancel first."));
    }
    LinkRow other = claim(userId, Lifecycle::adopted, Lifecycle::adopted);
    if (other != null) {
      throw new IllegalStateException(
          ("The athlete " + userId + " belongs to customer " + other.customerId() + ",")
              + (" so customer " + customer.id() + " cannot adopt them."));
    }
  }

  public void forget() throws SQLException {
    List<LinkRow> rows = links.lockAllOf(customer.id());
    for (LinkRow row : rows) {
      if (!row.hasEnded()) {
        throw new IllegalStateException(
            ("Customer " + customer.id() + " cannot be forgotten while their link is ")
                + (row.status() + ". Cancel, and wait until it is REMOVED."));
      }
    }
    for (LinkRow row : rows) {
      if (row.athlete().settlesAt().isAfter(tx.now())) {
        tx.forgotten().add(row.userId(), row.athlete().settlesAt());
      }
      links.delete(row);
    }
    tx.formerLinks().deleteAllOf(customer.id());
    tx.handshakes().deleteAllOf(customer.id());
    tx.customers().delete(customer.id());
  }

  Customer customer() {
    return customer;
  }

  void save(Customer next) throws SQLException {
    customer = tx.customers().save(next);
  }

  /** Makes the athlete the customer's latest, or returns the link of the customer who has them. */
  @Nullable LinkRow claim(
      String userId,
      BiFunction<LinkRow, Instant, LinkRow> ifFree,
      BiFunction<LinkRow, Instant, LinkRow> ifOwn)
      throws SQLException {
    Instant now = tx.now();
    LinkRow row = lockIfThere(userId);
    if (row == null) {
      // Not 0, which a paused worker may still hold from a row that has been forgotten since.
      long version = ThreadLocalRandom.current().nextLong(1L << 52);
      Instant settlesAt = requireNonNullElse(tx.forgotten().settlesAt(userId), now);
      LinkRow fresh = Lifecycle.claimed(customer.id(), userId, version, settlesAt, now);
      if (links.insert(ifFree.apply(fresh, now))) {
        moveTo(userId);
        return null;
      }
      row = links.lock(userId);
      if (row == null) {
        // Under repeatable read, the other transaction's row can stay out of sight.
        throw new SQLException("Another transaction has claimed the same athlete.", "40001");
      }
    }
    if (isOwn(row) && !row.isReleased()) {
      links.save(row, ifOwn.apply(row, now));
    } else if (row.hasEnded()) {
      if (row.confirmed()) {
        tx.formerLinks().add(row);
      }
      links.save(row, ifFree.apply(Lifecycle.reclaimed(row, customer.id(), now), now));
    } else {
      return row;
    }
    moveTo(userId);
    return null;
  }

  /** Null also if the athlete has gone to another customer. */
  @Nullable LinkRow latest() throws SQLException {
    LinkRow row = customer.userId() == null ? null : lockIfThere(customer.userId());
    return row != null && isOwn(row) ? row : null;
  }

  /** An athlete whom another customer has claimed in vain comes back to this one first. */
  @Nullable LinkRow lockIfThere(String userId) throws SQLException {
    // Locking a row that is missing would lock a gap on MariaDB, and two inserts would deadlock.
    boolean there = userId.equals(customer.userId()) || links.read(userId) != null;
    LinkRow row = there ? links.lock(userId) : null;
    FormerLink former = row != null && row.isReleased() ? tx.formerLinks().lastOf(userId) : null;
    return row != null && former != null && former.customerId().equals(customer.id())
        ? tx.formerLinks().giveBack(row, former)
        : row;
  }

  boolean isOwn(LinkRow row) {
    return row.customerId().equals(customer.id());
  }

  private void moveTo(String userId) throws SQLException {
    if (!userId.equals(customer.userId())) {
      cancelLatest();
      save(customer.withAthlete(userId));
    }
  }

  private void cancelLatest() throws SQLException {
    LinkRow latest = latest();
    if (latest != null) {
      links.save(latest, Lifecycle.cancelled(latest, tx.now()));
    } else if (customer.userId() != null) {
      FormerLink former = tx.formerLinks().lastOf(customer.id(), customer.userId());
      if (former != null) {
        tx.formerLinks().cancel(former);
      }
    }
  }
}
