package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One partner's Tredict. Every method is atomic, and one that throws a {@link Refusal} has changed
 * nothing but the findings. The athlete's side of a handshake is {@link Onboarding}.
 */
public final class Sandbox {
  private final Blueprint blueprint;
  private final Surroundings surroundings;
  private SandboxState state;

  Sandbox(SavedSandbox saved, Surroundings surroundings) {
    this.blueprint = saved.blueprint();
    this.surroundings = surroundings;
    state = new SandboxState(saved, surroundings);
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
    state.findings.rateLimited(
        state.rateWindow.countRefusal(userId, surroundings.realTime().instant()));
    String cure =
        state.clock.frozen()
            ? "the partner's clock is frozen, so advance it by " + wait + " or raise the limit"
            : "wait " + wait + " or raise the limit";
    throw new Refusal(
        Kind.RATE_LIMITED,
        "the rate limit of " + limit.requests() + " per " + limit.per() + " is used up; " + cure,
        state.partner.assumptions().retryAfterHeader() ? wait : null);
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
    String oldest = state.handshakes.toForget();
    state.save(
        store -> {
          store.handshake(handshake);
          if (oldest != null) {
            store.forgetHandshake(oldest);
          }
        });
    if (oldest != null) {
      state.handshakes.forget(oldest);
      withdraw(oldest);
    }
    state.handshakes.put(handshake);
    surroundings.issuers().put(handshake.registerCode(), this);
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
    return snapshots(Athlete::wasEverLinked);
  }

  // What a test or a developer does.

  public synchronized Partner partner() {
    return state.partner;
  }

  public @Nullable Long seed() {
    return blueprint.seed();
  }

  /** Changes the settings. Setting the rate limit starts a new window, even at the same value. */
  public synchronized void patch(UnaryOperator<Partner> change, boolean setsRateLimit) {
    Partner patched = change.apply(state.partner);
    state.save(store -> store.settings(patched));
    state.partner = patched;
    if (setsRateLimit) {
      state.rateWindow = new RateWindow(now());
    }
  }

  public synchronized void reset() {
    SandboxState fresh =
        new SandboxState(blueprint.atItsStart(surroundings.realTime()), surroundings);
    state.requireNotDeleted();
    fresh.save(store -> store.reset(blueprint));
    retireState(blueprint.athletes().size());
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
    state.saveClock(PartnerClock.setTo(target, stands, surroundings.realTime()));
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
    return snapshots(athlete -> true);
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

  synchronized void save(Consumer<Store.Writer> change) {
    state.save(change);
  }

  /** Ends the codes' validity, also for a request that already holds this sandbox. */
  synchronized void delete() {
    state.saveDeletion();
    retireState(0);
  }

  private void retireState(int athletesKept) {
    surroundings.athletes().release(state.athletes.all().size() - athletesKept);
    state.handshakes.forgetAll(this::withdraw);
    state.faults.endDelays();
  }

  private Instant now() {
    return state.clock.now();
  }

  private void withdraw(String registerCode) {
    // A successor with the same clientId and seed may have issued the same code.
    surroundings.issuers().remove(registerCode, this);
  }

  private List<AthleteSnapshot> snapshots(Predicate<Athlete> wanted) {
    Instant now = now();
    return state.athletes.all().stream()
        .filter(wanted)
        .map(athlete -> new AthleteSnapshot(athlete, now))
        .toList();
  }
}
