package io.tredictkit.links;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The regular pass: compares all links with the event list. It sends nothing to Tredict. */
record Review(Database db, Events events) {
  private static final int PAGE = 1000;
  private static final int LOGGED_OF_A_KIND = 10;

  private static final Problem ACTIVE_FOR_NOBODY =
      new Problem(
          Problem.Kind.UNCLAIMED,
          "The athlete is active at Tredict, and belongs to no customer. Call adopt, or remove them"
              + " with the client.");
  private static final Problem LINKED_FOR_NOBODY =
      new Problem(
          Problem.Kind.UNCLAIMED,
          "The athlete is linked at Tredict, and belongs to no customer. Their callback may still"
              + " come. If they are reported again, call adopt, or remove them with the client.");
  private static final Problem STILL_ACTIVE =
      new Problem(
          Problem.Kind.STILL_ACTIVE,
          "The link has ended, and Tredict lists the athlete as active. Call adopt, and then cancel"
              + " if the customer has left.");
  private static final Problem NOT_LISTED =
      new Problem(
          Problem.Kind.NOT_LISTED,
          "The link is active, and Tredict lists no activation. Check that the credentials and the"
              + " base URL are those that it was made with.");

  void run(EventList list, Instant requestedAt) {
    List<LinkEvent.Reported> reports = new ArrayList<>();
    Set<String> unclaimed = new HashSet<>(list.users().keySet());
    for (List<LinkRow> page = pageAfter("");
        !page.isEmpty();
        page = pageAfter(page.get(page.size() - 1).userId())) {
      for (LinkRow row : page) {
        if (!Lifecycle.isAtRest(row, requestedAt)) {
          unclaimed.remove(row.userId());
        } else if (!row.isReleased()) {
          unclaimed.remove(row.userId());
          compare(row, list.users().get(row.userId()), reports);
        }
      }
    }
    Predicate<String> justForgotten = db.get(tx -> tx.forgotten().unsettledAt(requestedAt));
    list.users()
        .forEach(
            (userId, history) -> {
              if (unclaimed.contains(userId)
                  && !isRemoved(history)
                  && !justForgotten.test(userId)) {
                String printable = Ids.UNPRINTABLE.matcher(userId).replaceAll("?");
                reports.add(
                    new LinkEvent.Reported(
                        null,
                        printable,
                        history.isActive() ? ACTIVE_FOR_NOBODY : LINKED_FOR_NOBODY));
              }
            });
    tell(reports);
    tidyUp();
  }

  /** Deletes what is no longer needed. */
  private void tidyUp() {
    db.changeWithoutHoldingLocks(
        tx -> {
          tx.handshakes().deleteOld();
          tx.forgotten().deleteSettled();
        });
    for (String customerId : db.get(tx -> tx.customers().unused())) {
      db.change(
          tx -> {
            CustomerTable.Customer locked = tx.customers().lockUnlessBusy(customerId);
            if (locked != null
                && locked.userId() == null
                && locked.cancelAt() == null
                && !tx.handshakes().existFor(customerId)) {
              tx.customers().delete(customerId);
            }
          });
    }
  }

  private void compare(
      LinkRow row, @Nullable UserEvents history, List<LinkEvent.Reported> reports) {
    boolean active = history != null && history.isActive();
    if (active == row.isWanted()) {
      return;
    }
    if (history != null && isRemoved(history)) {
      db.change(tx -> tx.links().saveUnlessBusy(row, Lifecycle.disconnected(row, tx.now())));
    } else {
      // A list that merely lacks an athlete ends no link: it could be another partner's list.
      reports.add(
          new LinkEvent.Reported(
              row.customerId(), row.userId(), active ? STILL_ACTIVE : NOT_LISTED));
    }
  }

  /** Listeners hear of each. The log gets a few, or a first start could fill it. */
  private void tell(List<LinkEvent.Reported> reports) {
    Map<Problem.Kind, Integer> counts = new EnumMap<>(Problem.Kind.class);
    for (LinkEvent.Reported report : reports) {
      if (counts.merge(report.problem().kind(), 1, Integer::sum) <= LOGGED_OF_A_KIND) {
        Log.report(report);
      }
      events.tell(report);
    }
    counts.forEach(
        (kind, count) -> {
          if (count > LOGGED_OF_A_KIND) {
            Log.warning(kind + ": " + count + " athletes in all. A LinkListener hears of each.");
          }
        });
  }

  private List<LinkRow> pageAfter(String userId) {
    return db.get(tx -> tx.links().page(userId, PAGE));
  }

  private static boolean isRemoved(UserEvents history) {
    return !history.isActive() && !history.removalDates().isEmpty();
  }
}
