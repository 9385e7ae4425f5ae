package io.tredictkit.links.internal.worker;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.UserEvents;
import io.tredictkit.links.Problem;
import io.tredictkit.links.internal.model.FormerLink;
import io.tredictkit.links.internal.model.Ids;
import io.tredictkit.links.internal.model.LinkRow;
import io.tredictkit.links.internal.model.ListRules;
import io.tredictkit.links.internal.store.Database;
import io.tredictkit.links.internal.store.ProblemTable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One regular pass, which compares all links with one event list. */
final class Review {
  private static final int PAGE = 1000;

  /** So many accounts, or a tenth of all, may well be closed between two reviews. */
  private static final int FEW_CLOSED_ACCOUNTS = 5;

  private static final Problem ACTIVE_FOR_NOBODY =
      new Problem(
          Problem.Kind.UNCLAIMED,
          "The athlete is active at Tredict, and belongs to no customer. Call adopt, or remove them"
              + " with the client.");
  private static final Problem LINKED_FOR_NOBODY =
      new Problem(
          Problem.Kind.UNCLAIMED,
          "The athlete is linked at Tredict, and belongs to no customer. Unless their callback has"
              + " come since, call adopt, or remove them with the client.");
  private static final Problem REMOVING_AGAIN =
      new Problem(
          Problem.Kind.STILL_ACTIVE,
          "The removal seemed to succeed, and Tredict still lists the athlete as active. The worker"
              + " removes them again.");
  private static final Problem ACTIVATED_ELSEWHERE =
      new Problem(
          Problem.Kind.STILL_ACTIVE,
          "The link has ended, and something else has activated the athlete since. Call adopt, and"
              + " then cancel if the customer has left.");
  private static final Problem NOT_LISTED =
      new Problem(
          Problem.Kind.NOT_LISTED,
          "The link is active, and Tredict lists no activation. Ask Tredict whether the event list"
              + " is complete.");

  private final Database db;
  private final Duration settleTime;
  private final EventList list;
  private final Instant requestedAt;
  private final Findings findings;
  private final List<LinkRow> unlisted = new ArrayList<>();
  private int listedAndWanted;

  Review(Database db, Duration settleTime, EventList list, Instant requestedAt) {
    this.db = db;
    this.settleTime = settleTime;
    this.list = list;
    this.requestedAt = requestedAt;
    this.findings = new Findings(list, requestedAt.minus(settleTime));
  }

  void run() {
    Set<String> unclaimed = new LinkedHashSet<>(list.users().keySet());
    for (List<LinkRow> page = pageAfter("");
        !page.isEmpty();
        page = pageAfter(page.get(page.size() - 1).userId())) {
      for (LinkRow row : page) {
        if (!ListRules.isAtRest(row, requestedAt, settleTime)) {
          findings.leaveOpen(row.userId());
          unclaimed.remove(row.userId());
        } else if (compare(row)) {
          unclaimed.remove(row.userId());
        }
      }
    }
    judgeTheUnlisted();
    reportStrangers(unclaimed);
    db.change(findings::raiseTheNewOnes);
  }

  /** Returns whether the athlete belongs to a customer. */
  private boolean compare(LinkRow row) {
    UserEvents listed = list.users().get(row.userId());
    if (row.isWanted()) {
      compareWanted(row, listed);
    } else if (listed != null && listed.isActive()) {
      LinkRow owned = row.isReleased() ? backWithItsFormerCustomer(row) : row;
      if (owned == null) {
        return false;
      }
      compareEnded(owned, listed);
      return true;
    }
    return !row.isReleased();
  }

  private void compareWanted(LinkRow row, @Nullable UserEvents listed) {
    if (listed == null) {
      unlisted.add(row);
      return;
    }
    listedAndWanted++;
    if (ListRules.isRemoved(listed)) {
      end(row, listed);
    } else if (!listed.isActive()) {
      findings.add(row.customerId(), row.userId(), NOT_LISTED);
    } else {
      LinkRow billed = ListRules.billedAsListed(row, listed, requestedAt);
      if (!billed.equals(row)) {
        db.change(tx -> tx.links().saveUnlessBusy(row, billed));
      }
    }
  }

  private void compareEnded(LinkRow row, UserEvents listed) {
    db.change(
        tx -> {
          LinkRow reopened = ListRules.reopenedIfStillActive(row, listed, requestedAt, tx.now());
          if (tx.links().saveUnlessBusy(row, reopened) != null && !reopened.isWanted()) {
            findings.add(
                row.customerId(),
                row.userId(),
                reopened.hasEnded() ? ACTIVATED_ELSEWHERE : REMOVING_AGAIN);
          }
        });
  }

  /**
   * A closed account may leave the list. But a list that lacks many athletes is faulty, and one
   * that has none of ours counts only if the review before it agreed.
   */
  private void judgeTheUnlisted() {
    if (unlisted.isEmpty()) {
      return;
    }
    boolean few = unlisted.size() <= Math.max(FEW_CLOSED_ACCOUNTS, listedAndWanted / 9);
    Set<ProblemTable.Key> open = db.get(tx -> tx.problems().reviewed().keySet());
    for (LinkRow row : unlisted) {
      boolean again = open.contains(new ProblemTable.Key(Problem.Kind.NOT_LISTED, row.userId()));
      if (few && (listedAndWanted > 0 || again)) {
        end(row, null);
      } else {
        findings.add(row.customerId(), row.userId(), NOT_LISTED);
      }
    }
  }

  private void end(LinkRow row, @Nullable UserEvents listed) {
    db.change(
        tx ->
            tx.links()
                .saveUnlessBusy(row, ListRules.endedIfGone(row, listed, requestedAt, tx.now())));
  }

  private @Nullable LinkRow backWithItsFormerCustomer(LinkRow released) {
    return db.get(
            tx -> {
              FormerLink former = tx.formerLinks().lastOf(released.userId());
              return Optional.ofNullable(
                  former == null ? null : tx.formerLinks().giveBack(released, former));
            })
        .orElse(null);
  }

  private void reportStrangers(Set<String> unclaimed) {
    Predicate<String> justForgotten = db.get(tx -> tx.forgotten().unsettledAt(requestedAt));
    for (String userId : unclaimed) {
      UserEvents listed = requireNonNull(list.users().get(userId));
      if (!ListRules.isRemoved(listed) && !justForgotten.test(userId)) {
        findings.add(
            null,
            Ids.printable(userId, Ids.LONGEST),
            listed.isActive() ? ACTIVE_FOR_NOBODY : LINKED_FOR_NOBODY);
      }
    }
  }

  private List<LinkRow> pageAfter(String userId) {
    return db.get(tx -> tx.links().page(userId, PAGE));
  }
}
