package io.tredictkit.links.internal.commands;

import io.tredictkit.links.LinkRefusedException;
import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.Subscription;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import java.util.stream.Stream;

/** Gives one customer's link to another, and sends nothing to Tredict for it. */
public record TransferCommand(Transaction tx, EndRule rule) {
  public void transfer(String fromId, String toId) throws SQLException {
    var unused = tx.customers().lockAll(Stream.of(fromId, toId).distinct().toList());
    LockedCustomer from = LockedCustomer.of(tx, fromId, rule);
    LockedCustomer to = LockedCustomer.of(tx, toId, rule);
    LinkRow link = linkToGive(from);
    requireRoom(to);
    String userId = link.userId();
    Instant now = tx.now();

    from.note(userId, "Transferred the athlete to another customer.");
    tx.events().addChange(fromId, userId, LinkStatus.REMOVED, null);
    if (link.confirmed()) {
      tx.formerLinks().addRemoved(userId, fromId, now);
    } else {
      from.save(from.get().withAthlete(null));
    }

    to.note(userId, "Got the athlete from another customer.");
    to.moveTo(userId);
    tx.links().save(link, Lifecycle.transferred(link, toId, now));
    tx.events().addChange(toId, userId, link.status(), link.problem());
    passOnTheDates(from.get(), to);
  }

  private static LinkRow linkToGive(LockedCustomer from) throws SQLException {
    if (!from.isKnown()) {
      throw new LinkRefusedException(
          LinkRefusedException.Reason.UNKNOWN_CUSTOMER, "There is no customer " + from.id() + ".");
    }
    LinkRow link = from.latest();
    if (link == null || !link.isWanted()) {
      throw new LinkRefusedException(
          LinkRefusedException.Reason.NO_LINK,
          "Customer "
              + from.id()
              + " has no link to transfer. The other customer can connect by a handshake.");
    }
    return link;
  }

  private static void requireRoom(LockedCustomer to) throws SQLException {
    to.requireMayConnect();
    LinkRow link = to.latest();
    if (link != null && !link.hasEnded()) {
      throw new LinkRefusedException(
          LinkRefusedException.Reason.CUSTOMER_HAS_LINK,
          ("Customer "
                  + to.id()
                  + " has the athlete "
                  + link.userId()
                  + ", whose link is "
                  + link.status())
              + ". It has to end first.");
    }
  }

  /** Or a link that was about to end would be billed for ever. Any state of their own is newer. */
  private static void passOnTheDates(Customer from, LockedCustomer to) throws SQLException {
    if (to.get().subscription() == null && to.get().cancelAt() == null && from.firstEnd() != null) {
      to.note("The link's end at " + from.firstEnd() + " came with it.");
      Customer next = to.get().withCancelAt(from.cancelAt());
      to.save(
          from.paidUntil() == null
              ? next
              : next.with(
                  new Subscription(Instant.EPOCH, from.paidUntil(), Subscription.Phase.RUNNING)));
    }
    to.ends.apply();
  }
}
