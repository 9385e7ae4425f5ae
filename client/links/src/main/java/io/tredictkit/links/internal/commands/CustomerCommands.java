package io.tredictkit.links.internal.commands;

import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;

/** One customer's wishes about their link. */
public record CustomerCommands(LockedCustomer customer) {
  static final String ADOPTED = "Adopted the athlete.";

  public void cancel() throws SQLException {
    // So that a cancellation after an erasure starts no new history.
    if (customer.isKnown()) {
      customer.note("Cancelled.");
    }
    customer.cancel();
  }

  public void cancelAt(Instant instant) throws SQLException {
    customer.note("A cancellation is scheduled for " + instant + ".");
    customer.save(customer.get().withCancelAt(instant));
    customer.ends.apply();
  }

  public boolean resume() throws SQLException {
    Transaction tx = customer.tx;
    boolean wasScheduled = customer.get().cancelAt() != null;
    if (customer.isKnown()) {
      customer.note("Asked to take back a cancellation.");
    }
    customer.save(customer.get().withCancelAt(null));
    customer.ends.apply();
    if (!customer.get().isEntitled() || customer.get().isBeingErased()) {
      return false;
    }
    LinkRow latest = customer.latest();
    if (latest == null || latest.isWanted() || latest.status() == LinkStatus.NEEDS_HANDSHAKE) {
      return wasScheduled;
    }
    LinkRow resumed = Lifecycle.resumed(latest, tx.now());
    tx.links().save(latest, resumed);
    return resumed.isWanted();
  }

  public void adopt(String userId) throws SQLException {
    customer.requireNotBeingErased();
    LinkRow latest = customer.latest();
    if (latest != null && latest.isWanted() && !latest.userId().equals(userId)) {
      throw hasAnotherAthlete(latest, userId);
    }
    customer.note(userId, ADOPTED);
    LinkRow other = customer.claim(userId, Lifecycle::adopted, Lifecycle::adopted);
    if (other != null) {
      throw taken(other, customer.id());
    }
  }

  static LinkRefusedException hasAnotherAthlete(LinkRow link, String userId) {
    return new LinkRefusedException(
        LinkRefusedException.Reason.CUSTOMER_HAS_LINK,
        ("Customer " + link.customerId() + " has the athlete " + link.userId() + " already,")
            + (" and cannot adopt " + userId + ". Cancel first."));
  }

  static LinkRefusedException taken(LinkRow link, String customerId) {
    return new LinkRefusedException(
        LinkRefusedException.Reason.ATHLETE_TAKEN,
        ("The athlete " + link.userId() + " belongs to customer " + link.customerId() + ",")
            + (" so customer " + customerId + " cannot adopt them."));
  }
}
