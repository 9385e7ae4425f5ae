package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.NewAthlete;
import io.tredictkit.mock.sandbox.clock.ClockMove;
import io.tredictkit.mock.sandbox.clock.ClockReading;
import io.tredictkit.mock.sandbox.clock.PartnerClock;
import io.tredictkit.mock.sandbox.faults.ArmedFault;
import io.tredictkit.mock.sandbox.faults.Fault;
import io.tredictkit.mock.sandbox.faults.Strike;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Finding;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.journal.Operation;
import io.tredictkit.mock.sandbox.lifecycle.ResetPoint;
import io.tredictkit.mock.sandbox.lifecycle.Store;
import io.tredictkit.mock.sandbox.lifecycle.StoredSandbox;
import io.tredictkit.mock.sandbox.limits.LazyList;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Partner;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import io.tredictkit.mock.sandbox.partner.RateWindow;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One partner's Tredict. Every method is atomic, and one that throws a {@link Refusal} has changed
 * nothing but the findings. The athlete's side of a handshake is {@link Onboarding}.
 */
public final class Sandbox {
  private final ResetPoint resetPoint;
  private final SharedState shared;
  private SandboxState state;

  Sandbox(StoredSandbox saved, SharedState shared) {
    this.resetPoint = saved.resetPoint();
    this.shared = shared;
    state = new SandboxState(saved, shared);
  }

  // What the partner's backend does.

  /** Runs the steps of one call with nothing in between, such as a reset. They must do no I/O. */
  public synchronized <T> T atomically(Supplier<T> steps) {
    return steps.get();
  }

  /** Counts a request against the rate limit, or refuses it. It may name an athlete. */
  public synchronized void admitRequest(@Nullable String userId) {
    if (state.isDeleted()) {
      throw new Refusal(Kind.BAD_CREDENTIALS, "the partner has just been deleted; create it again");
    }
    RateLimit limit = state.partner.rateLimit();
    Duration wait = limit.enabled() ? state.rateWindow.take(limit, now()) : Duration.ZERO;
    if (wait.isZero()) {
      return;
    }
    state.findings.rateLimited(state.rateWindow.countRefusal(userId, shared.realTime().instant()));
    String cure =
        state.clock.frozen()
            ? "the partner's clock is frozen, so advance it by " + wait + " or raise the limit"
            : "wait " + wait + " or raise the limit";
    throw Refusal.rateLimited(
        "the rate limit of " + limit.requests() + " per " + limit.per() + " is used up; " + cure,
        state.partner.assumptions().holds(Assumption.RETRY_AFTER_HEADER) ? wait : null);
  }

  /** Returns the fault that strikes this call, if one does. */
  public synchronized @Nullable Strike strike(Call call) {
    return state.faults.strike(fault -> fault.matches(call));
  }

  public synchronized void record(Call call, Journal.Result result) {
    state.journal.add(new Journal.Entry(now(), call, result));
  }

  public synchronized Handshake initHandshake() {
    Handshake handshake = state.handshakes.draft(now());
    List<String> oldest = state.handshakes.codesToMakeRoom();
    state.save(
        store -> {
          store.handshake(handshake);
          oldest.forEach(store::forgetHandshake);
        });
    oldest.forEach(this::forget);
    state.handshakes.put(handshake);
    shared.issuers().put(handshake.registerCode(), this);
    return handshake;
  }

  public synchronized void activate(String userId) {
    Athlete before = state.athletes.get(userId);
    Athlete after;
    try {
      after = before.activate(now(), state.partner.assumptions());
    } catch (Refusal refusal) {
      state.findings.activationRefused(userId);
      throw refusal;
    }
    state.saveAthlete(after, null);
    state.findings.activated(before);
  }

  public synchronized void remove(String userId) {
    state.saveAthlete(state.athletes.get(userId).remove(now()), null);
  }

  public synchronized List<AthleteSnapshot> eventList() {
    return snapshots(state.athletes.everLinked());
  }

  // What a test or a developer does.

  public synchronized Partner partner() {
    return state.partner;
  }

  public @Nullable Long seed() {
    return resetPoint.seed();
  }

  /** Changes the settings. Setting the rate limit starts a new window, even at the same value. */
  public synchronized void patch(UnaryOperator<Partner> change, boolean setsRateLimit) {
    state.saveSettings(change.apply(state.partner));
    if (setsRateLimit) {
      state.rateWindow = new RateWindow(now());
    }
  }

  public synchronized void reset() {
    SandboxState fresh = new SandboxState(resetPoint.atItsStart(shared.realTime()), shared);
    state.requireNotDeleted();
    fresh.save(store -> store.reset(resetPoint));
    retireState();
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
    return new ClockReading(target, stands);
  }

  public synchronized AthleteSnapshot addAthlete(NewAthlete wanted) {
    Instant now = now();
    Athlete athlete = state.athletes.draft(wanted, now);
    state.saveAthlete(athlete, null);
    return new AthleteSnapshot(athlete, now);
  }

  public synchronized AthleteSnapshot athlete(String userId) {
    return new AthleteSnapshot(state.athletes.get(userId), now());
  }

  public synchronized List<AthleteSnapshot> athletes() {
    return snapshots(state.athletes.all());
  }

  public synchronized void closeAccount(String userId) {
    state.saveAthlete(state.athletes.get(userId).closeAccount(now()), null);
  }

  public synchronized List<Handshake.Listed> handshakes() {
    return state.handshakes.newest(now());
  }

  public synchronized List<Handshake> usableHandshakes() {
    return state.handshakes.usable(now(), state.partner.assumptions());
  }

  public synchronized ArmedFault arm(Fault fault) {
    return state.faults.arm(fault);
  }

  public synchronized List<ArmedFault> faults() {
    return state.faults.all();
  }

  public synchronized void clearFault(String id) {
    state.faults.clear(id);
  }

  public synchronized void clearFaults() {
    state.faults.clearAll();
  }

  /** A null stands for any operation, or any athlete. */
  public synchronized Journal.Excerpt journal(
      @Nullable Operation operation, @Nullable String userId) {
    return state.journal.excerpt(operation, userId);
  }

  public synchronized List<Finding> findings() {
    return state.findings.all(state.athletes);
  }

  synchronized <T> T locked(Function<SandboxState, T> work) {
    return work.apply(state);
  }

  /** The bytes of each of its lists that may be forgotten. */
  synchronized LongStream forgettableBytes() {
    return LongStream.of(state.handshakes.bytes(), state.journal.bytes(), state.logins.bytes());
  }

  /** Forgets the oldest of each list that has more than {@code level} bytes. */
  synchronized void shrinkTo(long level) {
    state.journal.shrinkTo(level);
    state.logins.shrinkTo(level);
    List<String> oldest = state.handshakes.codesAbove(level);
    if (!oldest.isEmpty()) {
      try {
        state.save(store -> oldest.forEach(store::forgetHandshake));
      } catch (Refusal notStored) {
        // The heap needs the room also when the disk is full. They come back at the next start.
      }
      oldest.forEach(this::forget);
    }
  }

  /** With no {@code change}, the partner is in the store already. */
  synchronized void saveCreation(@Nullable Consumer<Store.Writer> change) {
    state.saveCreation(change == null ? () -> {} : () -> state.save(change));
  }

  /** Ends the codes' validity, also for a request that already holds this sandbox. */
  synchronized void delete() {
    state.saveDeletion();
    retireState();
  }

  private void retireState() {
    state.journal.close();
    state.logins.close();
    state.handshakes.forgetAll(this::withdraw);
    state.faults.endDelays();
  }

  private Instant now() {
    return state.clock.now();
  }

  private void forget(String registerCode) {
    state.handshakes.forget(registerCode);
    withdraw(registerCode);
  }

  private void withdraw(String registerCode) {
    // A successor with the same clientId and seed may have issued the same code.
    shared.issuers().remove(registerCode, this);
  }

  private List<AthleteSnapshot> snapshots(List<Athlete> athletes) {
    Instant now = now();
    return new LazyList<>(athletes, athlete -> new AthleteSnapshot(athlete, now));
  }
}
