package io.tredictkit.links;

import io.tredictkit.links.CustomerTable.Customer;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** One customer's wishes, in one transaction that holds the lock on the customer. */
final class Wishes {
  private final Transaction tx;
  private final LinkTable links;
  private Customer customer;

  Wishes(Transaction tx, Customer locked) {
    this.tx = tx;
    this.links = tx.links();
    this.customer = locked;
  }

  /** A cancellation whose time has come goes first, whether or not the worker has got to it. */
  static Wishes of(Transaction tx, String customerId) throws SQLException {
    Wishes wishes = new Wishes(tx, tx.customers().lock(customerId));
    wishes.cancelIfDue();
    return wishes;
  }

  void cancelIfDue() throws SQLException {
    if (customer.cancelAt() != null && !customer.cancelAt().isAfter(tx.now())) {
      cancel();
    }
  }

  void begin(String code) throws SQLException {
    if (customer.cancelAt() != null) {
      LinkRow latest = latest();
      if (latest == null
          || latest.status() == LinkStatus.REMOVING
          || latest.status() == LinkStatus.REMOVED) {
        // They are starting afresh, so the date was meant for something that is over.
        save(customer.withCancelAt(null));
      }
    }
    tx.handshakes().add(code, customer);
  }

  Completion complete(String code, String userId) throws SQLException {
    HandshakeTable.Stored handshake = tx.handshakes().lock(code);
    if (handshake == null || !handshake.customerId().equals(customer.id())) {
      return new Completion.Rejected(Completion.Reason.WRONG_CODE);
    }
    if (handshake.outcome() != null) {
      return handshake.outcome();
    }
    Completion outcome = decide(handshake, userId);
    if (!(outcome instanceof Completion.Taken taken && taken.provisional())) {
      tx.handshakes().spend(code, outcome);
    }
    return outcome;
  }

  void cancel() throws SQLException {
    save(customer.cancelled());
    cancelLatest();
  }

  void cancelAt(Instant instant) throws SQLException {
    if (instant.isAfter(tx.now())) {
      save(customer.withCancelAt(instant));
    } else {
      cancel();
    }
  }

  boolean resume() throws SQLException {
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

  void adopt(String userId) throws SQLException {
    LinkRow latest = latest();
    if (latest != null && latest.isWanted() && !latest.userId().equals(userId)) {
      throw new IllegalStateException(
          "Customer "
              + customer.id()
              + " has the athlete "
              + latest.userId()
              + " already, and cannot adopt "
              + userId
              + ". Cancel first.");
    }
    LinkRow other = claim(userId, Lifecycle::adopted, Lifecycle::adopted);
    if (other != null) {
      throw new IllegalStateException(
          "The athlete "
              + userId
              + " belongs to customer "
              + other.customerId()
              + ", so customer "
              + customer.id()
              + " cannot adopt them.");
    }
  }

  void forget() throws SQLException {
    List<LinkRow> rows = links.lockAllOf(customer.id());
    for (LinkRow row : rows) {
      if (!row.hasEnded()) {
        throw new IllegalStateException(
            "Customer "
                + customer.id()
                + " cannot be forgotten while their link is "
                + row.status()
                + ". Cancel, and wait until it is REMOVED.");
      }
    }
    for (LinkRow row : rows) {
      Instant settlesAt = Lifecycle.inactiveUntil(row);
      if (settlesAt != null && settlesAt.isAfter(tx.now())) {
        tx.forgotten().add(row.userId(), settlesAt);
      }
      links.delete(row);
    }
    tx.handshakes().deleteAllOf(customer.id());
    tx.customers().delete(customer.id());
  }

  private Completion decide(HandshakeTable.Stored handshake, String userId) throws SQLException {
    if (handshake.cancellations() != customer.cancellations()) {
      refuse(userId, "the customer had cancelled");
      return new Completion.Rejected(Completion.Reason.CANCELLED);
    }
    LinkRow latest = latest();
    if (latest != null && latest.isWanted()) {
      if (latest.userId().equals(userId)) {
        links.save(latest, Lifecycle.reconnected(latest, tx.now()));
      } else {
        refuse(userId, "the customer has another athlete");
      }
      return new Completion.AlreadyConnected(latest.userId());
    }
    LinkRow other = claim(userId, (row, now) -> row, Lifecycle::reconnected);
    if (other == null) {
      return new Completion.Accepted(userId);
    }
    if (other.confirmed()) {
      report(userId, "the athlete belongs to customer " + other.customerId());
    }
    return new Completion.Taken(!other.confirmed());
  }

  /** Makes the athlete the customer's latest, or returns the link of the customer who has them. */
  private @Nullable LinkRow claim(
      String userId,
      BiFunction<LinkRow, Instant, LinkRow> ifFree,
      BiFunction<LinkRow, Instant, LinkRow> ifOwn)
      throws SQLException {
    Instant now = tx.now();
    LinkRow row = lockIfThere(userId);
    if (row == null) {
      // Not 0, which a paused worker may still hold from a row that has been forgotten since.
      long version = ThreadLocalRandom.current().nextLong(1L << 52);
      LinkRow fresh =
          Lifecycle.claimed(customer.id(), userId, version, tx.forgotten().settlesAt(userId), now);
      if (links.insert(ifFree.apply(fresh, now))) {
        moveTo(userId);
        return null;
      }
      row = links.lock(userId);
      if (row == null) {
        // Under repeatable read, the other transaction's row can stay out of sight.
        throw new SQLException(
            "Another transaction has claimed the same athlete. Try again.", "40001");
      }
    }
    if (row.isReleased()) {
      links.save(row, ifFree.apply(Lifecycle.reclaimed(row, customer.id(), now), now));
    } else if (row.customerId().equals(customer.id())) {
      links.save(row, ifOwn.apply(row, now));
    } else {
      return row;
    }
    moveTo(userId);
    return null;
  }

  private void moveTo(String userId) throws SQLException {
    if (!userId.equals(customer.userId())) {
      cancelLatest();
      save(customer.withAthlete(userId));
    }
  }

  /** The code was right, so the athlete is probably linked now, and may even be billed for it. */
  private void refuse(String userId, String because) throws SQLException {
    LinkRow row = lockIfThere(userId);
    if (row == null || !row.customerId().equals(customer.id())) {
      report(userId, because);
    } else if (row.isWanted()) {
      links.save(row, Lifecycle.reconnected(row, tx.now()));
    } else {
      links.save(row, Lifecycle.linkedInVain(row, tx.now()));
    }
  }

  private void report(String userId, String because) throws SQLException {
    String message =
        "A callback with the right code was refused, because "
            + because
            + ". The athlete may be linked to you, and was neither activated nor removed for it.";
    tx.events()
        .addReport(customer.id(), userId, Problem.of(Problem.Kind.CALLBACK_REFUSED, message));
  }

  private void cancelLatest() throws SQLException {
    LinkRow latest = latest();
    if (latest != null) {
      links.save(latest, Lifecycle.cancelled(latest, tx.now()));
    }
  }

  /** Null also if that claim was released, and has gone to another customer. */
  private @Nullable LinkRow latest() throws SQLException {
    LinkRow row = customer.userId() == null ? null : links.lock(customer.userId());
    return row != null && row.customerId().equals(customer.id()) ? row : null;
  }

  /** Locking a row that is missing would lock a gap on MariaDB, and two inserts would deadlock. */
  private @Nullable LinkRow lockIfThere(String userId) throws SQLException {
    boolean there = userId.equals(customer.userId()) || links.read(userId) != null;
    return there ? links.lock(userId) : null;
  }

  private void save(Customer next) throws SQLException {
    customer = tx.customers().save(next);
  }
}
