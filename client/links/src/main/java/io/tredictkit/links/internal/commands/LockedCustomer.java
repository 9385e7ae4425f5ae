package io.tredictkit.links.internal.commands;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tredictkit.links.HistoryEntry;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.Subscription;
import io.tredictkit.links.internal.store.LinkTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A customer whose row this transaction holds, and which athlete is theirs. */
public final class LockedCustomer {
  final Transaction tx;
  final Ends ends;
  private final LinkTable links;
  private Customer customer;

  LockedCustomer(Transaction tx, Customer locked, EndRule rule) {
    this.tx = tx;
    this.links = tx.links();
    this.customer = locked;
    this.ends = new Ends(this, rule);
  }

  /** A date that has come goes first, whether or not the worker has got to it. */
  public static LockedCustomer of(Transaction tx, String customerId, EndRule rule)
      throws SQLException {
    return new LockedCustomer(tx, tx.customers().lock(customerId), rule).upToDate();
  }

  /** Null if another transaction has the customer, or they are gone. */
  public static @Nullable LockedCustomer unlessBusy(Transaction tx, String customerId, EndRule rule)
      throws SQLException {
    Customer locked = tx.customers().lockUnlessBusy(customerId);
    return locked == null ? null : new LockedCustomer(tx, locked, rule).upToDate();
  }

  String id() {
    return customer.id();
  }

  Customer get() {
    return customer;
  }

  void save(Customer next) throws SQLException {
    if (!next.equals(customer)) {
      customer = tx.customers().save(next);
    }
  }

  /** Locking adds a row, so a row alone does not show that. */
  boolean isKnown() throws SQLException {
    return !customer.isUnused() || tx.history().existsFor(id()) || tx.handshakes().existFor(id());
  }

  /** Adds a wish to the history. */
  void note(String text) throws SQLException {
    note(null, text);
  }

  void note(@Nullable String userId, String text) throws SQLException {
    tx.history().add(id(), userId, HistoryEntry.Kind.WISH, text);
  }

  void requireNotBeingErased() {
    if (customer.isBeingErased()) {
      throw beingErased(customer);
    }
  }

  static LinkRefusedException beingErased(Customer customer) {
    return new LinkRefusedException(
        LinkRefusedException.Reason.BEING_ERASED,
        "Customer " + customer.id() + " is being erased.");
  }

  void requireMayConnect() {
    requireNotBeingErased();
    if (!customer.isEntitled()) {
      throw new LinkRefusedException(
          LinkRefusedException.Reason.NOT_ENTITLED,
          "The subscription of customer "
              + id()
              + " has ended: "
              + requireNonNull(customer.subscription()).describe()
              + ".");
    }
  }

  void cancel() throws SQLException {
    save(customer.cancelled());
    cancelLatest();
  }

  /**
   * Makes the athlete the customer's latest, or returns the link of the customer who has them.
   * After the end of the subscription, the new link is cancelled from the start.
   */
  @Nullable LinkRow claim(
      String userId,
      BiFunction<LinkRow, Instant, LinkRow> ifFree,
      BiFunction<LinkRow, Instant, LinkRow> ifOwn)
      throws SQLException {
    Instant now = tx.now();
    UnaryOperator<LinkRow> allowed =
        link -> customer.isEntitled() ? link : Lifecycle.cancelled(link, now);
    LinkRow row = lockIfThere(userId);
    if (row == null) {
      Instant settlesAt = requireNonNullElse(tx.forgotten().settlesAt(userId), now);
      LinkRow fresh = Lifecycle.claimed(id(), userId, firstVersion(), settlesAt, now);
      if (links.insert(allowed.apply(ifFree.apply(fresh, now)))) {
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
      links.save(row, allowed.apply(ifOwn.apply(row, now)));
    } else if (row.hasEnded()) {
      if (!isOwn(row)) {
        tx.formerLinks().displace(row);
      }
      links.save(row, allowed.apply(ifFree.apply(Lifecycle.reclaimed(row, id(), now), now)));
    } else {
      return row;
    }
    moveTo(userId);
    return null;
  }

  /** Not 0, which a paused worker may still hold from a row that has been forgotten since. */
  static long firstVersion() {
    return ThreadLocalRandom.current().nextLong(1L << 52);
  }

  /** Null also if the athlete has gone to another customer. */
  @Nullable LinkRow latest() throws SQLException {
    LinkRow row = customer.userId() == null ? null : lockIfThere(customer.userId());
    return row != null && isOwn(row) ? row : null;
  }

  /** What is left of the latest link, if its athlete has gone to another customer. */
  @Nullable FormerLink latestFormer() throws SQLException {
    return customer.userId() == null ? null : tx.formerLinks().lastOf(id(), customer.userId());
  }

  /** An athlete whom another customer has claimed in vain comes back to this one first. */
  @Nullable LinkRow lockIfThere(String userId) throws SQLException {
    // Locking a row that is missing would lock a gap on MariaDB, and two inserts would deadlock.
    boolean there = userId.equals(customer.userId()) || links.read(userId) != null;
    LinkRow row = there ? links.lock(userId) : null;
    FormerLink former = row != null && row.isReleased() ? tx.formerLinks().lastOf(userId) : null;
    return row != null && former != null && former.customerId().equals(id())
        ? tx.formerLinks().giveBack(row, former)
        : row;
  }

  boolean isOwn(LinkRow row) {
    return row.customerId().equals(id());
  }

  /** Makes a link that is theirs by now their latest, and cancels the one before. */
  void moveTo(String userId) throws SQLException {
    if (!userId.equals(customer.userId())) {
      cancelLatest();
    }
    Customer next = customer.withAthlete(userId);
    save(next.isEntitled() ? next : next.withPhase(Subscription.Phase.ENDED_THE_LINK));
  }

  /** Returns whether there was a link that had not been cancelled yet. */
  boolean cancelLatest() throws SQLException {
    LinkRow latest = latest();
    if (latest != null) {
      links.save(latest, Lifecycle.cancelled(latest, tx.now()));
      return latest.isWanted() || latest.status() == LinkStatus.NEEDS_HANDSHAKE;
    }
    FormerLink former = latestFormer();
    if (former == null || former.status() == LinkStatus.REMOVED) {
      return false;
    }
    tx.formerLinks().change(former, LinkStatus.REMOVED, null);
    return true;
  }

  private LockedCustomer upToDate() throws SQLException {
    ends.apply();
    return this;
  }
}
