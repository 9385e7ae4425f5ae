package io.tredictkit.links.internal.commands;

import io.tredictkit.links.LinkStatus;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Lifecycle;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.model.Subscription;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a customer's dates do to their link: that of {@code cancelAt}, and the subscription's end.
 */
record Ends(LockedCustomer customer, EndRule rule) {
  /** Acts on each date that has come, and tells the worker when the next does. */
  void apply() throws SQLException {
    if (hasCome(customer.get().cancelAt())) {
      customer.note("The scheduled cancellation takes effect.");
      customer.save(customer.get().withCancelAt(null));
      customer.cancel();
    }
    if (hasCome(customer.get().paidUntil())) {
      customer.note("The end of the subscription takes effect.");
      Subscription.Phase phase =
          customer.cancelLatest() ? Subscription.Phase.ENDED_THE_LINK : Subscription.Phase.ENDED;
      customer.save(customer.get().withPhase(phase));
    }
    Instant next = customer.get().firstEnd();
    customer.save(customer.get().withEndsAt(next == null ? null : timeFor(next)));
  }

  /** Lets the subscription run again, and gives back the link that its end has taken. */
  void renew(Subscription ended) throws SQLException {
    customer.save(customer.get().withPhase(Subscription.Phase.RUNNING));
    if (ended.phase() != Subscription.Phase.ENDED_THE_LINK) {
      return;
    }
    Transaction tx = customer.tx;
    LinkRow latest = customer.latest();
    if (latest != null) {
      tx.links().save(latest, Lifecycle.renewed(latest, tx.now()));
      return;
    }
    FormerLink former = customer.latestFormer();
    if (former != null) {
      tx.formerLinks().change(former, LinkStatus.NEEDS_HANDSHAKE, Problems.RENEWED_TOO_LATE);
    }
  }

  boolean hasCome(@Nullable Instant end) throws SQLException {
    return end != null && !timeFor(end).isAfter(customer.tx.now());
  }

  private Instant timeFor(Instant end) throws SQLException {
    return rule.early().isZero() ? end : rule.timeFor(end, customer.latest(), customer.tx.now());
  }
}
