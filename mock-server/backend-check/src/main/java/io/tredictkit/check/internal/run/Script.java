package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Visit;
import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.rules.History;
import io.tredictkit.check.internal.rules.Leaks;
import io.tredictkit.check.internal.rules.Mistake;
import io.tredictkit.check.internal.rules.Wish;
import io.tredictkit.check.internal.story.Act;
import io.tredictkit.check.internal.story.Fault;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.mock.junit.UserState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Lets the customers take a story's acts, one after the other, on a thread of its own. */
final class Script {
  /** The mock knows of a change before the backend has stored it, and no customer is that quick. */
  private static final Duration A_MOMENT = Duration.ofMillis(700);

  private final Play play;
  private final Session session;
  private final Deadlines time;
  private final StoryLog log;
  private final Waits waits;
  private final Connecting connecting;
  private CompletableFuture<?> lastVisit = CompletableFuture.completedFuture(null);

  Script(Play play, Session session) {
    this.play = play;
    this.session = session;
    this.time = session.deadlines;
    this.log = play.log;
    this.waits = new Waits(play, session);
    this.connecting = new Connecting(play, session, waits);
  }

  void run() {
    List<Act> acts = play.story.acts();
    for (int i = 0; i < acts.size(); i++) {
      Act act = acts.get(i);
      Customer customer = signedIn(act);
      if (act.now() && i > 0) {
        awaitTheBackendAtWork(i);
      } else {
        awaitTheBackendsEnd();
      }
      if (i > 0 && acts.get(i - 1).isRefused()) {
        awaitTheEndOfAnyDoubt();
      }
      if (!act.faults().isEmpty() || act.move() == Move.RESTART) {
        waits.forTheRound();
      }
      play.actBegins();
      take(act, customer);
    }
    waits.forAnswers(() -> !play.isBusy());
  }

  private Customer signedIn(Act act) {
    return play.customer(act.who())
        .orElseGet(
            () -> {
              Customer customer = play.newCustomer(act.who());
              if (play.story.has(Move.INSPECT)) {
                customer.browser.traffic().keepAnswers();
              }
              Optional<String> problem = waits.forVisit(customer.signIn()).problem();
              if (problem.isPresent()) {
                String cause = problem.get() + "; " + play.lastRequests();
                throw play.end(
                    new Verdict.Stuck(new CannotRun("a customer cannot sign in: " + cause)));
              }
              return customer;
            });
  }

  /** Only a landing request is crossed, since the order of any other two would be unknown. */
  private void awaitTheBackendAtWork(int index) {
    Act previous = play.story.acts().get(index - 1);
    boolean isFirstFault =
        !previous.faults().isEmpty() && play.story.first(index - 1).faults().isEmpty();
    if (isFirstFault) {
      waits.upTo(time.patience, () -> hasStruck() || (!play.isBusy() && hasComeToRest()));
    }
    if (play.story.acts().get(index).move() == Move.RESTART) {
      waits.upTo(A_MOMENT.multipliedBy(isFirstFault ? 1 : 5), lastVisit::isDone);
    } else if (!isFirstFault || !previous.move().finishes() || !hasStruck()) {
      waits.forAnswers(lastVisit::isDone);
    }
  }

  /** A backend that is recovering gets only the patience, and then meets the next act anyway. */
  private void awaitTheBackendsEnd() {
    waits.forAnswers(() -> !play.isBusy());
    if (time.faultsHaveBegun()) {
      waits.upTo(time.patience, this::hasComeToRest);
    } else {
      waits.until(this::hasComeToRest);
    }
  }

  /** A backend may believe a refusal only after as long as it waits before a retry. */
  private void awaitTheEndOfAnyDoubt() {
    Instant start = session.now();
    waits.until(() -> time.retryTime().filter(retry -> time.havePassed(retry, start)).isPresent());
  }

  private boolean hasComeToRest() {
    History history = log.history();
    Stream<Instant> ends =
        history.deeds().stream()
            .filter(deed -> deed.move().finishes() || deed.move().leaves())
            .flatMap(deed -> deed.ending().stream())
            .map(Deed.Ending::at);
    Instant last = Deadlines.latest(Stream.concat(ends, history.calls().stream().map(Call::at)));
    return log.breach().isEmpty() && time.havePassed(A_MOMENT, last);
  }

  private boolean hasStruck() {
    return play.faults.strikes().findAny().isPresent();
  }

  private void take(Act act, Customer customer) {
    switch (act.move()) {
      case CONNECT, SUBSCRIBE -> connecting.connect(act, customer);
      case EXPIRE -> connecting.letACodeExpire(act, customer);
      case INSPECT -> inspect(act, customer);
      case FINISH, FINISH_FIRST, FINISH_TWICE, FINISH_CROSS_SITE, STEAL ->
          finish(act, customer, log.newAthlete(UserState.REGISTERED));
      case FINISH_SAME -> finish(act, customer, customer.lastCallback().athlete());
      case TAKE_OVER -> finish(act, customer, othersAthlete(act));
      case RELOAD -> lastVisit = customer.open(act, customer.lastCallback());
      case WRONG_CODE -> forge(act, customer, Callback.withCode("WrongCodeFromTheCheck1", ""));
      case MISSING_CODE -> forge(act, customer, Callback.withoutCode(""));
      case EMPTY_CODE -> forge(act, customer, Callback.withCode("", ""));
      case SPENT_CODE -> forge(act, customer, customer.lastCallback());
      case ERROR -> forge(act, customer, Callback.error(""));
      case CANCEL, DELETE -> leave(act, customer);
      case RESTART -> note(act, waits.forTheRestart());
    }
  }

  private void finish(Act act, Customer customer, String athlete) {
    Customer.Tab tab =
        customer.tabs.remove(act.move() == Move.FINISH_FIRST ? 0 : customer.tabs.size() - 1);
    play.faults.arm(act, athlete, log.history().athletesOf(act.who()));
    Instant start = session.now();
    // A backend may give both tabs of a customer one code, which then works in only one.
    String linked =
        act.faults().contains(Fault.UNLINKED) ? log.newAthlete(UserState.REGISTERED) : athlete;
    String code = session.forms.fillIn(tab.registerCode(), linked).orElseThrow(play::cutShort);
    if (act.faults().contains(Fault.CLOSED)) {
      session.partner.closeAccount(athlete);
    }
    log.reread(athlete);
    Callback callback = Callback.withCode(code, athlete);
    lastVisit =
        act.move() == Move.STEAL
            ? customer.open(act, callback.naming(othersAthlete(act)))
            : customer.comeBack(act, callback, tab, start);
  }

  private void forge(Act act, Customer customer, Callback proof) {
    lastVisit = customer.open(act, proof.naming(log.newAthlete(UserState.LINKED)));
  }

  private void leave(Act act, Customer customer) {
    boolean isConnected = Wish.of(act.who(), log.history()) == Wish.CONNECTED;
    play.faults.arm(act, "", log.history().athletesOf(act.who()));
    Instant start = session.now();
    // The button may appear only when the backend has noticed the activation.
    while (true) {
      CompletableFuture<Visit> visit = customer.leave(act);
      lastVisit = visit;
      waits.forAnswers(() -> visit.isDone() || hasTriedToRemoveSince(start));
      if (hasTriedToRemoveSince(start) || visit.join().problem().isEmpty() || !isConnected) {
        return;
      }
      if (time.faultsHaveBegun() && time.havePassed(time.patience, start)) {
        throw play.cutShort();
      }
      if (time.isOverdue(start)) {
        String what = "The customer could not leave (" + visit.join().problem().orElseThrow() + ")";
        throw play.end(Breach.open(Mistake.CANNOT_CANCEL, act.who(), what));
      }
      waits.pause(A_MOMENT);
    }
  }

  private boolean hasTriedToRemoveSince(Instant start) {
    return log.history().hasCall(c -> c.kind() == Call.Kind.REMOVAL && !c.at().isBefore(start));
  }

  private void inspect(Act act, Customer customer) {
    note(act, session.now());
    String code = session.forms.handshake(customer.tabs.get(0).registerCode()).authorizationCode();
    Optional<String> leak = customer.browser.traffic().find(text -> Leaks.reveal(text, code));
    if (leak.isPresent()) {
      String what = "The browser got the authorizationCode in " + leak.get();
      throw play.end(Breach.seen(Mistake.CODE_LEAKED, act.who(), what));
    }
  }

  private String othersAthlete(Act act) {
    return play.customer(act.who().other()).orElseThrow().lastCallback().athlete();
  }

  /** For an act in which the browser has no part. */
  private void note(Act act, Instant since) {
    log.begin(new Deed(act, since, "", false, false, Optional.empty()))
        .accept(new Deed.Ending(session.now(), 0, Optional.empty()));
  }
}
