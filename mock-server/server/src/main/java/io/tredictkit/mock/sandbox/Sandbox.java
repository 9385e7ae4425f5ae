package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.athletes.BillingHistory;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.faults.ArmedFault;
import io.tredictkit.mock.sandbox.faults.Fault;
import io.tredictkit.mock.sandbox.faults.LateEffect;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.journal.Finding;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.journal.Visits;
import io.tredictkit.mock.sandbox.lifecycle.ResetPoint;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import io.tredictkit.mock.sandbox.lists.LazyList;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import io.tredictkit.mock.sandbox.partner.RateWindow;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One partner's Tredict. Every method is atomic, and one that throws a {@link Refusal} has changed
 * nothing but the findings and hints. This is the side of a test or a developer. The backend's side
 * is {@link PartnerCalls}, and the athlete's is {@link Onboarding}.
 */
public final class Sandbox {
  private final ResetPoint resetPoint;
  private final SharedState shared;
  private final PartnerCalls calls;
  private final Set<Object> importsBeingRead = new HashSet<>();
  private SandboxState state;

  /** Rings when the next late effect is due on a running clock. */
  private @Nullable CompletableFuture<Boolean> alarm;

  Sandbox(StoredSandbox saved, SharedState shared) {
    this.resetPoint = saved.resetPoint();
    this.shared = shared;
    calls = new PartnerCalls(this, shared.realTime());
    state = new SandboxState(this, saved, shared);
  }

  public PartnerCalls calls() {
    return calls;
  }

  public synchronized Partner partner() {
    return state.partner;
  }

  public @Nullable Long seed() {
    return resetPoint.seed();
  }

  /** Changes the settings. Setting the rate limit starts a new window, even at the same value. */
  public synchronized void patch(UnaryOperator<Partner> change, boolean setsRateLimit) {
    current().saveSettings(change.apply(state.partner));
    if (setsRateLimit) {
      state.rateWindow = new RateWindow(state.now);
    }
  }

  public synchronized void exhaustRateLimit() {
    RateLimit limit = current().partner.rateLimit();
    if (!limit.enabled()) {
      throw new Refusal(
          Kind.CONFLICT, "the rate limit is turned off, so there is nothing to use up; enable it");
    }
    state.rateWindow.exhaust(limit, state.now);
  }

  public synchronized void reset() {
    SandboxState fresh = new SandboxState(this, resetPoint.atItsStart(shared.realTime()), shared);
    state.requireNotDeleted();
    fresh.save(store -> store.reset(resetPoint));
    retireState(new Refusal(Kind.CONFLICT, "the partner was reset during the wait"));
    fresh.takePlaceOf(state);
    state = fresh;
  }

  public synchronized ClockReading clock() {
    return new ClockReading(now(), state.clock.frozen());
  }

  /** Moves the clock, and freezes or resumes it unless {@code frozen} is null. */
  public synchronized ClockReading changeClock(ClockMove move, @Nullable Boolean frozen) {
    Instant now = now();
    Instant target = move.from(now);
    if (target.isBefore(now) && state.hasHistory()) {
      throw new Refusal(
          Kind.CONFLICT,
          "now cannot go back from "
              + now
              + " once there is a handshake or an athlete who was ever linked;"
              + " create the partner with the earlier clock.now instead");
    }
    boolean stands = frozen == null ? state.clock.frozen() : frozen;
    state.saveClock(PartnerClock.setTo(target, stands, shared.realTime()));
    if (target.isBefore(now)) {
      state.rateWindow = new RateWindow(target);
    }
    current();
    setAlarm();
    return new ClockReading(target, stands);
  }

  public synchronized AthleteSnapshot addAthlete(NewAthlete wanted) {
    Instant now = now();
    Athlete athlete = state.athletes.draft(wanted, now, state.partner.assumptions());
    state.saveAthlete(athlete, null);
    return new AthleteSnapshot(athlete, now, state.partner.assumptions());
  }

  /**
   * Adds all the athletes of an event list, or none, and counts them. It reads without the lock.
   */
  public int importAll(Supplier<Map<String, BillingHistory>> reader) {
    Object ticket = new Object();
    locked(unused -> importsBeingRead.add(ticket));
    try {
      Map<String, BillingHistory> eventList = reader.get();
      return locked(
          latest -> {
            if (!importsBeingRead.remove(ticket)) {
              throw new Refusal(Kind.CONFLICT, "the import was cancelled on the dashboard");
            }
            latest.saveAthletes(latest.athletes.draftAll(eventList, latest.now));
            return eventList.size();
          });
    } finally {
      locked(unused -> importsBeingRead.remove(ticket));
    }
  }

  /** Makes the imports fail that are still being read. Returns whether there was one. */
  public synchronized boolean cancelImports() {
    boolean any = !importsBeingRead.isEmpty();
    importsBeingRead.clear();
    return any;
  }

  public synchronized boolean hasAthlete(String userId) {
    return state.athletes.find(userId) != null;
  }

  public synchronized AthleteSnapshot athlete(String userId) {
    return new AthleteSnapshot(
        current().athletes.get(userId), state.now, state.partner.assumptions());
  }

  /** Completes under this sandbox's lock, or fails with a refusal at a reset or a deletion. */
  public synchronized CompletableFuture<AthleteSnapshot> whenInState(
      String userId, AthleteState wanted) {
    AthleteSnapshot athlete = athlete(userId);
    state.requireNotDeleted();
    return athlete.state() == wanted
        ? CompletableFuture.completedFuture(athlete)
        : state.watchers.add(userId, wanted);
  }

  public synchronized List<AthleteSnapshot> athletes() {
    Instant now = now();
    Assumptions assumptions = state.partner.assumptions();
    return new LazyList<>(state.athletes.all(), one -> new AthleteSnapshot(one, now, assumptions));
  }

  public synchronized void closeAccount(String userId) {
    Instant now = now();
    state.saveAthlete(state.athletes.get(userId).closeAccount(now), null);
  }

  public synchronized List<Handshake.Listed> handshakes() {
    return state.handshakes.newest(now());
  }

  public synchronized List<Handshake> usableHandshakes() {
    return state.handshakes.usable(now(), state.partner.assumptions());
  }

  public synchronized ArmedFault arm(Fault fault) {
    return state.arm(fault);
  }

  public synchronized List<ArmedFault> faults() {
    return state.faults.all();
  }

  /** Those still to land, the next one first. */
  public synchronized List<LateEffect> lateEffects() {
    return current().lateEffects.all();
  }

  public synchronized void clearFault(String id) {
    state.faults.clear(id);
  }

  public synchronized void clearFaults() {
    state.faults.clearAll();
  }

  /** A null stands for any operation, or any athlete. */
  public synchronized Journal.Excerpt journal(
      @Nullable Operation operation, @Nullable String userId, long after) {
    return current().journal.excerpt(operation, userId, after);
  }

  public synchronized List<Finding> findings() {
    return current().findings.all(state.athletes);
  }

  public synchronized List<Hint> hints() {
    return current().hints.all();
  }

  public synchronized Visits.Excerpt visits() {
    return state.visits.all();
  }

  /** Whether this is the partner whose handshake sent this athlete back with this code. */
  public synchronized boolean hasLinked(String userId, String authorizationCode) {
    return hasAthlete(userId) && state.handshakes.hasLinkedWith(authorizationCode);
  }

  /** The state, with every late effect that is due. The caller holds the lock. */
  SandboxState current() {
    state.catchUp();
    return state;
  }

  synchronized Handshake issueHandshake(Duration lifetime) {
    Instant expiresAt = now().plus(lifetime);
    Handshake handshake = state.handshakes.draft(expiresAt);
    List<String> oldest = state.handshakes.codesToMakeRoom();
    state.save(
        store -> {
          store.handshake(handshake);
          oldest.forEach(store::forgetHandshake);
        });
    oldest.forEach(state.handshakes::forget);
    oldest.forEach(state::withdraw);
    state.handshakes.put(handshake);
    shared.issuers().put(handshake.registerCode(), this);
    return handshake;
  }

  /** On a running clock, a late effect must reach the store and the watchers if nobody asks. */
  @SuppressWarnings("FutureReturnValueIgnored") // A landing turns its refusal into a journal entry.
  synchronized void setAlarm() {
    callOffAlarm();
    Instant due = state.lateEffects.nextDue();
    if (due != null && !state.clock.frozen() && !state.isDeleted()) {
      alarm = shared.alarms().after(Duration.between(state.now, due).plusMillis(1));
      alarm.thenAccept(this::alarmEnded);
    }
  }

  synchronized <T> T locked(Function<SandboxState, T> work) {
    return work.apply(current());
  }

  /** With no {@code change}, the partner is in the store already. */
  synchronized void saveCreation(@Nullable Consumer<Store.Writer> change) {
    state.saveCreation(change == null ? () -> {} : () -> state.save(change));
  }

  /** Ends the codes' validity, also for a request that already holds this sandbox. */
  synchronized void delete() {
    state.saveDeletion();
    retireState(new Refusal(Kind.NOT_FOUND, "the partner was deleted during the wait"));
  }

  private synchronized void alarmEnded(boolean rang) {
    if (rang) {
      current();
      setAlarm();
    }
  }

  private void callOffAlarm() {
    if (alarm != null) {
      alarm.complete(false);
    }
  }

  private void retireState(Refusal forWatchers) {
    callOffAlarm();
    state.watchers.refuseAll(forWatchers);
    state.faults.endDelays();
  }

  private Instant now() {
    return current().now;
  }
}
