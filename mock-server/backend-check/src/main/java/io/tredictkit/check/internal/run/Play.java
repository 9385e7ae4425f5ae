package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.Exchange;
import io.tredictkit.check.internal.rules.Breach;
import io.tredictkit.check.internal.rules.Call;
import io.tredictkit.check.internal.rules.Deed;
import io.tredictkit.check.internal.story.Move;
import io.tredictkit.check.internal.story.Story;
import io.tredictkit.check.internal.story.Who;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One story while it is played. Its script has a thread, and the stage's thread looks after it. */
final class Play {
  /** Ends the script. */
  private static final class Ended extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Ended() {
      super(null, null, false, false);
    }
  }

  final Story story;
  final StoryLog log;
  final ArmedFaults faults;
  final Instant start;

  /** False for a story that is played only to learn something, and that no report lists. */
  final boolean counts;

  private final Session session;
  private final Deadlines time;
  private final Help help;
  private final Map<Who, Customer> customers = new ConcurrentSkipListMap<>();
  private final AtomicInteger actsBegun = new AtomicInteger();
  private final Thread script;
  private volatile Optional<Instant> scriptEnd = Optional.empty();
  private volatile Optional<Verdict> verdict = Optional.empty();
  private volatile BooleanSupplier cue = () -> true;
  private volatile boolean isClosed;
  private boolean isResting;

  Play(Story story, boolean counts, Session session) {
    this.counts = counts;
    this.story = story;
    this.session = session;
    this.time = session.deadlines;
    this.start = session.now();
    this.log = new StoryLog(session);
    this.faults = new ArmedFaults(session, log, story.has(Move.RESTART));
    this.help = new Help(log, time);
    this.script = new Thread(this::runScript, "tredict-check " + story);
    script.setDaemon(true);
  }

  void begin() {
    script.start();
  }

  // For the stage.

  /** Gives the verdict if it is due, ends faults, and lets the customers help. */
  void tick(boolean mayTimeOut) {
    faults.clearThoseThatAreOver(scriptEnd);
    Optional<Breach> breach = log.breach();
    if (breach.isPresent() && (breach.get().isFinal() || (mayTimeOut && isOverdue()))) {
      decide(broken(breach.get()));
    }
    if (scriptEnd.isEmpty() || isBusy()) {
      return;
    }
    boolean isOpen = verdict.isEmpty() && (breach.isPresent() || mayReloadAnErrorPage());
    if (isOpen) {
      customers.values().forEach(help::giveIfDue);
    }
    if (!isOpen && !isResting) {
      customers.values().forEach(customer -> customer.browser.rest());
    }
    isResting = !isOpen;
  }

  /** Whether a rule does not hold, and the backend has had all its time. */
  boolean isOverdue() {
    return verdict.isEmpty()
        && log.breach().isPresent()
        && (scriptEnd.isPresent() || (!time.faultsHaveBegun() && !isBusy()))
        && !time.now().isBefore(deadline());
  }

  Instant deadline() {
    return time.deadline(Deadlines.latest(Stream.of(lastAct(), faults.endOfEffects())));
  }

  /** Whether it has its verdict, or all is well and a retry would have come, with time to spare. */
  boolean isSettled(Duration spare) {
    if (verdict.isPresent() || scriptEnd.isEmpty() || log.breach().isPresent()) {
      return verdict.isPresent();
    }
    Instant strike = Deadlines.latest(faults.strikes().map(Call::at));
    boolean hasMetNoFault = !log.history().has(deed -> !deed.act().faults().isEmpty());
    return (hasMetNoFault || time.retryTime().isPresent())
        && time.havePassed(spare, lastAct())
        && time.havePassed(Duration.ZERO, faults.endOfEffects())
        && time.havePassed(time.retryTime().orElse(Duration.ZERO).plus(spare), strike);
  }

  /** Whether it was watched for long enough. Later rounds would hold up the run for a slow loop. */
  boolean isOver() {
    Stream<Call> refused = log.history().calls().stream().filter(Call::isRefused);
    Duration nextTry =
        Deadlines.shorter(time.retryTime().orElse(Duration.ZERO).multipliedBy(2), time.patience);
    return isSettled(time.quietPeriod)
        && (verdict.isPresent()
            || story.round().isShared()
            || time.havePassed(
                nextTry.plus(time.quietPeriod), Deadlines.latest(refused.map(Call::at))));
  }

  /** Whether a rule does not hold, and the backend seems to have stopped working on that. */
  boolean isLeftBehind() {
    Instant last =
        Deadlines.latest(
            Stream.concat(
                Stream.of(lastAct(), faults.endOfEffects(), time.lastExcuse()),
                log.history().calls().stream().map(Call::at)));
    Duration silence =
        time.quietPeriod.plus(hasSeenAnError() ? time.helpInterval() : Duration.ZERO);
    return scriptEnd.isPresent()
        && log.breach().isPresent()
        && time.retryTime().filter(retry -> time.havePassed(retry.plus(silence), last)).isPresent();
  }

  boolean isActing() {
    return scriptEnd.isEmpty() && cue.getAsBoolean();
  }

  boolean isStandingBy() {
    return scriptEnd.isEmpty() && !cue.getAsBoolean();
  }

  boolean hasOpenPages() {
    return !isResting && !isStandingBy();
  }

  /** Whether a browser is waiting for the backend. */
  boolean isBusy() {
    return customers.values().stream().anyMatch(Customer::isBusy);
  }

  boolean hasMetTheRateLimit() {
    return log.history().hasCall(call -> call.status() == 429);
  }

  boolean hasBegun() {
    return actsBegun.get() > 0 || !isActing();
  }

  Optional<Verdict> verdict() {
    return verdict;
  }

  /** The verdict, if it is of this kind. */
  <T extends Verdict> Optional<T> verdict(Class<T> kind) {
    return verdict.filter(kind::isInstance).map(kind::cast);
  }

  boolean hasTimedOut() {
    return verdict(Verdict.Broken.class).filter(end -> !end.breach().isFinal()).isPresent();
  }

  /** A wrong call that comes after a time-out says more, so it takes the time-out's place. */
  synchronized void decide(Verdict next) {
    boolean saysMore =
        next instanceof Verdict.Broken later && later.breach().isFinal() && hasTimedOut();
    if (verdict.isEmpty() || saysMore) {
      verdict = Optional.of(next);
    }
  }

  Verdict broken(Breach breach) {
    return new Verdict.Broken(breach, actsBegun.get(), time.limitInWords(), time.now());
  }

  /** Ends the script and the browsers. {@link #cleanUp} waits for that. */
  void close() {
    isClosed = true;
    customers.values().forEach(customer -> customer.browser.close());
  }

  void cleanUp() throws InterruptedException {
    script.join();
    close();
    faults.clear();
  }

  List<Exchange> exchanges() {
    return customers.values().stream()
        .flatMap(customer -> customer.browser.traffic().exchanges().stream())
        .sorted(Comparator.comparing(Exchange::at))
        .toList();
  }

  /** These show a wrong address or an error page. */
  String lastRequests() {
    List<Exchange> all = exchanges();
    return all.stream()
        .skip(Math.max(0, all.size() - 3))
        .map(exchange -> session.secrets.hide(exchange.toString()))
        .collect(Collectors.joining("; "));
  }

  // For the script. What returns an exception is to be thrown.

  Optional<Customer> customer(Who who) {
    return Optional.ofNullable(customers.get(who));
  }

  Customer newCustomer(Who who) {
    Customer customer = new Customer(who, session, log);
    customers.put(who, customer);
    return customer;
  }

  void actBegins() {
    actsBegun.incrementAndGet();
  }

  /** The script does nothing until this is true, which it then stays. */
  void standsByFor(BooleanSupplier next) {
    cue = next;
  }

  Duration keptWaiting() {
    return customers.values().stream()
        .map(customer -> customer.browser.keptWaiting())
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  void throwIfEnded() {
    session.throwIfStopped();
    if (isClosed || verdict.isPresent()) {
      throw new Ended();
    }
  }

  /** The backend has turned an act down, as it may. The story is judged as far as it has got. */
  RuntimeException cutShort() {
    return new Ended();
  }

  RuntimeException end(Breach breach) {
    return end(broken(breach));
  }

  RuntimeException end(Verdict end) {
    decide(end);
    return new Ended();
  }

  private void runScript() {
    try {
      new Script(this, session).run();
    } catch (Ended early) {
      // Whoever has ended it has given the verdict, if there is one.
    } catch (RuntimeException | Error e) {
      if (!isClosed) {
        session.stop(CannotRun.from(e));
      }
    } finally {
      scriptEnd = Optional.of(time.now());
    }
  }

  private boolean mayReloadAnErrorPage() {
    return hasSeenAnError()
        && faults.strikes().findAny().isPresent()
        && !isSettled(time.quietPeriod);
  }

  private boolean hasSeenAnError() {
    return customers.values().stream().anyMatch(help::hasSeenAnError);
  }

  private Instant lastAct() {
    return Deadlines.latest(
        log.history().deeds().stream()
            .filter(deed -> !deed.isHelp())
            .map(deed -> deed.ending().map(Deed.Ending::at).orElse(deed.at())));
  }
}
