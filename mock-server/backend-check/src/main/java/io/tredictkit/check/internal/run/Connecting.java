package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Visit;
import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.rules.Mistake;
import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.mock.junit.Operation;
import io.tredictkit.mock.junit.TemporaryChanges;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * Gets a customer to Tredict's form, and tells a refusal that is reasonable from one that is not.
 */
final class Connecting {
  private static final int PAYMENT_REQUIRED = 402;
  private static final Duration BEFORE_THE_NEXT_TRY = Duration.ofSeconds(1);
  private static final Duration SHORT_LIFE = Duration.ofSeconds(1);

  /** For a backend that compares times in whole seconds. */
  private static final Duration SURELY_PAST = Duration.ofMillis(1_200);

  private final Play play;
  private final Session session;
  private final Deadlines time;
  private final Waits waits;
  private final boolean canSubscribe;

  Connecting(Play play, Session session, Waits waits) {
    this.play = play;
    this.session = session;
    this.time = session.deadlines;
    this.waits = waits;
    this.canSubscribe = !session.settings.backend().subscribe().isEmpty();
  }

  void connect(Act act, Customer customer) {
    // A backend need not let anyone connect who is connected, or at the form already.
    boolean isOwed = !customer.hasFinished() && customer.tabs.isEmpty();
    if (canSubscribe && lastPayment(act) == Move.CANCEL) {
      waits.forVisit(customer.subscribe());
    }
    Instant start = session.now();
    Visit visit = tryOnce(act, customer);
    while (visit.form().isEmpty()) {
      if (!isOwed) {
        throw play.cutShort();
      }
      if (canSubscribe && lastPayment(act) != Move.SUBSCRIBE) {
        waits.forVisit(customer.subscribe());
      } else {
        giveUpIfItIsTime(act, visit, start);
        waits.pause(BEFORE_THE_NEXT_TRY);
      }
      visit = tryOnce(act, customer);
    }
    String code = Forms.codeOf(visit.form().get());
    if (!session.forms.give(code, customer.name)) {
      throw play.end(
          Breach.seen(
              Mistake.DEAD_CODE, act.who(), "Two customers got one and the same handshake"));
    }
    if (session.forms.isUsedOrExpired(code)) {
      String what = "The backend sent a customer to the form with a code that was used or expired";
      throw isOwed ? play.end(Breach.seen(Mistake.DEAD_CODE, act.who(), what)) : play.cutShort();
    }
    customer.tabs.add(new Customer.Tab(code, false));
  }

  /** A backend may well refuse a handshake that is about to expire. */
  void letACodeExpire(Act act, Customer customer) {
    Visit visit =
        holding(
            session.forms.connecting.writeLock(),
            () -> {
              try (TemporaryChanges changes = session.partner.temporaryChanges()) {
                changes.partner().on(Operation.INIT_REGISTER_HANDSHAKE).once().expireIn(SHORT_LIFE);
                return waits.forVisit(customer.goToTheForm(act));
              }
            });
    waits.pause(SHORT_LIFE.plus(SURELY_PAST));
    visit.form().map(Forms::codeOf).ifPresent(session.forms::handshake);
  }

  private Visit tryOnce(Act act, Customer customer) {
    return holding(
        session.forms.connecting.readLock(), () -> waits.forVisit(customer.goToTheForm(act)));
  }

  /** A backend may turn a customer away for a while, such as just after a cancellation. */
  private void giveUpIfItIsTime(Act act, Visit visit, Instant start) {
    String browserDid = visit.problem().map(text -> text + "; ").orElse("") + play.lastRequests();
    if (session.forms.noneWasReached()) {
      throw play.end(new Verdict.Stuck(new CannotRun(Diagnosis.noForm(session, browserDid))));
    }
    boolean hasLeft =
        play.log.history().actsOf(act.who()).stream().anyMatch(d -> d.move().leaves());
    boolean hasWaited = time.havePassed(time.patience, start);
    if (hasLeft && hasWaited && time.faultsHaveBegun()) {
      throw play.cutShort();
    }
    if (hasLeft && !canSubscribe && (hasWaited || visit.errorStatus() == PAYMENT_REQUIRED)) {
      throw time.faultsHaveBegun() ? play.cutShort() : play.end(new Verdict.Untried(Gap.PAYWALL));
    }
    if (time.isOverdue(start)) {
      String what = "Connecting did not lead to the form (" + browserDid + ")";
      throw play.end(Breach.open(Mistake.CANNOT_CONNECT, act.who(), what));
    }
  }

  /** The last of subscribing and cancelling, or CONNECT if the customer has done neither. */
  private Move lastPayment(Act act) {
    return play.log
        .history()
        .lastDeed(
            d ->
                d.act().who() == act.who()
                    && (d.move() == Move.CANCEL || d.move() == Move.SUBSCRIBE))
        .map(Deed::move)
        .orElse(Move.CONNECT);
  }

  private static Visit holding(Lock lock, Supplier<Visit> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
