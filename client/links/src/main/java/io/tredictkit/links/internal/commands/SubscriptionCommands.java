package io.tredictkit.links.internal.commands;

import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.EndRule;
import io.tredictkit.links.internal.model.Problems;
import io.tredictkit.links.internal.model.Subscription;
import io.tredictkit.links.internal.store.ProblemTable;
import io.tredictkit.links.internal.store.Transaction;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What the partner states about a customer's subscription. */
public record SubscriptionCommands(Transaction tx, EndRule rule) {
  /** Far more than two clocks differ by, and less than any paid period. */
  private static final Duration LATEST_AS_OF = Duration.ofDays(1);

  public void state(String customerId, @Nullable Instant end, Instant asOf) throws SQLException {
    // It would overrule every true state until then.
    if (asOf.isBefore(Instant.EPOCH) || asOf.isAfter(tx.now().plus(LATEST_AS_OF))) {
      throw new IllegalArgumentException(
          ("asOf must be from 1970 to a day after now, which is " + tx.now() + ", and not " + asOf)
              + ". It is the time of the provider's event, and no end of a period. Nothing was changed.");
    }
    // An end that has come is not applied first, since this state may take it back.
    LockedCustomer customer = new LockedCustomer(tx, tx.customers().lock(customerId), rule);
    Subscription stated = new Subscription(asOf, end, Subscription.Phase.RUNNING);
    Subscription before = customer.get().subscription();
    boolean counts = before == null || stated.overrules(before);
    customer.note(
        "Subscription: " + stated.describe() + (counts ? "." : ". This changes nothing."));
    if (before == null) {
      customer.save(customer.get().with(stated));
    } else {
      followConflicts(customerId, before, stated);
      if (counts) {
        customer.save(customer.get().with(stated.with(before.phase())));
        if (before.hasEnded() && stated.endsAfter(before) && !customer.ends.hasCome(end)) {
          customer.ends.renew(before);
        }
      }
    }
    customer.ends.apply();
  }

  private void followConflicts(String customerId, Subscription before, Subscription stated)
      throws SQLException {
    var key = new ProblemTable.Key(Problem.Kind.CONFLICTING_STATES, customerId);
    if (stated.conflictsWith(before) && !tx.problems().has(key)) {
      Problem problem =
          Problems.of(
              key.kind(),
              ("The subscription was stated as "
                      + before.describe()
                      + ", and as "
                      + stated.describe())
                  + ". The later end counts. Ask your provider which is true, and state that with a newer asOf.");
      tx.problems().raise(customerId, customerId, problem);
      tx.events().addReport(customerId, null, problem);
    } else if (stated.asOf().isAfter(before.asOf()) && tx.problems().has(key)) {
      tx.problems().close(key);
    }
  }
}
