package io.tredictkit.links.internal.worker;

import io.tredictkit.links.internal.commands.ErasureCommands;
import io.tredictkit.links.internal.commands.LockedCustomer;
import io.tredictkit.links.internal.model.Customer;
import io.tredictkit.links.internal.store.Database;
import java.time.Duration;

/** What falls due for a customer with no call of the application. None of it goes to Tredict. */
record CustomerJobs(Database db, Worker.Settings settings) {
  Progress endWhatIsDue() {
    return applyDatesWithin(Duration.ZERO);
  }

  Progress finishErasures() {
    boolean any = false;
    for (String id : db.get(tx -> tx.customers().readyToErase())) {
      any |=
          db.get(
              tx -> {
                LockedCustomer customer = LockedCustomer.unlessBusy(tx, id, settings.endRule());
                return customer != null && new ErasureCommands(customer).finish();
              });
    }
    return any ? Progress.MADE : Progress.NOTHING_TO_DO;
  }

  void afterAReview() {
    Duration early = settings.endRule().early();
    if (!early.isZero()) {
      // The next bill may have become known, or the setting may be new.
      var unused = applyDatesWithin(early.plus(settings.reviewInterval()));
    }
    deleteWhatIsOld();
  }

  private Progress applyDatesWithin(Duration time) {
    boolean any = false;
    for (String id : db.get(tx -> tx.customers().dueToEnd(tx.now().plus(time)))) {
      any |= db.get(tx -> LockedCustomer.unlessBusy(tx, id, settings.endRule()) != null);
    }
    return any ? Progress.MADE : Progress.NOTHING_TO_DO;
  }

  private void deleteWhatIsOld() {
    db.changeWithoutHoldingLocks(
        tx -> {
          tx.handshakes().deleteOld();
          tx.forgotten().deleteSettled();
          tx.history().deleteOlderThan(settings.keepHistory());
        });
    for (String id : db.get(tx -> tx.customers().unused())) {
      db.change(
          tx -> {
            Customer locked = tx.customers().lockUnlessBusy(id);
            if (locked != null && locked.isUnused() && !tx.handshakes().existFor(id)) {
              tx.customers().delete(id);
            }
          });
    }
  }
}
