package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.rules.History;
import java.time.Instant;
import java.util.Optional;

/**
 * What a real customer does when nothing happens. They reload a landing page. They cancel again
 * only after an error, since someone who was told "cancelled" does not come back.
 */
record Help(StoryLog log, Deadlines time) {
  private boolean isNeeded(Customer customer) {
    boolean waitsInVain = log.breach().filter(breach -> breach.who() == customer.who).isPresent();
    boolean wasAskedToRetry =
        lastTry(customer).filter(deed -> deed.errorStatus() >= 500).isPresent();
    // While Tredict works, a page that reports no failure of its own must be enough.
    return customer.hasFinished()
        ? wasAskedToRetry || (waitsInVain && time.faultsHaveBegun())
        : waitsInVain && hasSeenAnError(customer);
  }

  boolean hasSeenAnError(Customer customer) {
    return lastTry(customer).filter(deed -> deed.errorStatus() != 0).isPresent();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The log gets the visit's end.
  void giveIfDue(Customer customer) {
    Instant last = Deadlines.latest(log.history().deeds().stream().map(Deed::at));
    if (isNeeded(customer) && time.havePassed(time.helpInterval(), last)) {
      if (customer.hasFinished()) {
        customer.reloadToHelp();
      } else {
        customer.leaveAgain(lastTry(customer).orElseThrow().move());
      }
    }
  }

  /** The last callback or, once the customer has left, their last cancellation that was sent. */
  private Optional<Deed> lastTry(Customer customer) {
    History history = log.history();
    return history.lastDeed(
        deed ->
            deed.act().who() == customer.who
                && deed.problem().isEmpty()
                && (customer.hasFinished() ? deed.opensACallback() : deed.move().leaves()));
  }
}
