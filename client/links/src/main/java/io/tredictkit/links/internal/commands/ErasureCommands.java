package io.tredictkit.links.internal.commands;

import io.tredictkit.links.Erasure;
import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.Set;

/** Takes a customer out of the tables. */
public record ErasureCommands(LockedCustomer customer) {
  public Erasure erase() throws SQLException {
    if (!customer.isKnown() && !customer.tx.events().anyUntriedFor(customer.id())) {
      forgetWithEvents();
      return Erasure.UNKNOWN_CUSTOMER;
    }
    if (!customer.get().isBeingErased()) {
      customer.note("Asked to be erased.");
      customer.save(customer.get().beingErased(customer.tx.now()));
      customer.cancel();
    }
    return finish() ? Erasure.DONE : Erasure.PENDING;
  }

  /**
   * Erases the customer if their links have ended. Each listener gets one try at their last events,
   * so that one which keeps failing cannot put the erasure off.
   */
  public boolean finish() throws SQLException {
    Transaction tx = customer.tx;
    if (!customer.get().isBeingErased()
        || !tx.links().lockAllOf(customer.id()).stream().allMatch(LinkRow::hasEnded)
        || tx.events().anyUntriedFor(customer.id())) {
      return false;
    }
    forgetWithEvents();
    return true;
  }

  /** Leaves the events that have yet to be delivered. */
  public void forget() throws SQLException {
    Transaction tx = customer.tx;
    String id = customer.id();
    Set<String> athletes = new HashSet<>();
    for (LinkRow row : tx.links().lockAllOf(id)) {
      delete(row);
      athletes.add(row.userId());
    }
    athletes.addAll(tx.formerLinks().giveToNobody(id));
    for (String userId : athletes) {
      if (tx.links().read(userId) == null
          && tx.formerLinks().allOf(userId).stream().noneMatch(FormerLink::hasCustomer)) {
        tx.formerLinks().deleteAllOf(userId);
      }
    }
    tx.problems().deleteAllOfCustomer(id);
    tx.history().deleteAllOf(id);
    tx.handshakes().deleteAllOf(id);
    tx.customers().delete(id);
  }

  private void forgetWithEvents() throws SQLException {
    forget();
    customer.tx.events().deleteAllOf(customer.id());
  }

  private void delete(LinkRow row) throws SQLException {
    Transaction tx = customer.tx;
    if (!row.hasEnded()) {
      throw new LinkRefusedException(
          LinkRefusedException.Reason.CUSTOMER_HAS_LINK,
          ("Customer " + customer.id() + " cannot be forgotten while their link is ")
              + (row.status() + ". Call erase, which removes the athlete first."));
    }
    if (row.athlete().settlesAt().isAfter(tx.now())) {
      tx.forgotten().add(row.userId(), row.athlete().settlesAt());
    }
    if (row.confirmed()) {
      tx.formerLinks().add(row);
      tx.problems().closeAllOf(row.userId());
    }
    tx.links().delete(row);
  }
}
