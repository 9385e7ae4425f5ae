package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.Refusal.Kind;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ConcurrentMap;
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
  private final PartnerSetup setup;
  private final InstantSource realTime;
  private final ConcurrentMap<String, Sandbox> issuers;
  private final List<Athlete> firstAthletes;

  private SandboxState state;
  private boolean closed;

  /** {@code issuers} is the server's directory of register codes, which this keeps up to date. */
  Sandbox(PartnerSetup setup, InstantSource realTime, ConcurrentMap<String, Sandbox> issuers) {
    this.setup = setup;
    this.realTime = realTime;
    this.issuers = issuers;
    Instant start = startTime();
    state = emptyState(start);
    state.athletes.addAll(setup.users(), start);
    firstAthletes = List.copyOf(state.athletes.all());
  }

  // What the partner's backend does.

  /** Runs the steps of one call with nothing in between, such as a reset. They must do no I/O. */
  public synchronized <T> T atomically(Supplier<T> steps) {
    return steps.get();
  }

  /** Counts a request against the rate limit, or refuses it. */
  public synchronized void admitRequest() {
    RateLimit limit = state.partner.rateLimit();
    Duration wait = limit.enabled() ? state.rateWindow.take(limit, now()) : Duration.ZERO;
    if (wait.isZero()) {
      return;
    }
    state.findings.rateLimited(state.rateWindow.refused());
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
    if (closed) {
      throw new Refusal(Kind.BAD_CREDENTIALS, "the partner has just been deleted; create it again");
    }
    Handshake handshake = state.handshakes.issue(now(), this::withdraw);
    issuers.put(handshake.registerCode(), this);
    return handshake;
  }

  public synchronized void activate(String userId) {
    Athlete before = state.athletes.get(userId);
    try {
      state.athletes.put(before.activate(now(), state.partner.assumptions()));
    } catch (Refusal refusal) {
      state.findings.activationRefused(userId);
      throw refusal;
    }
    state.findings.activated(before);
  }

  public synchronized void remove(String userId) {
    state.athletes.put(state.athletes.get(userId).remove(now()));
  }

  public synchronized List<AthleteSnapshot> eventList() {
    return snapshots(Athlete::wasEverLinked);
  }

  // What a test or a developer does.

  public synchronized Partner partner() {
    return state.partner;
  }

  public @Nullable Long seed() {
    return setup.seed();
  }

  /** Changes the settings. Setting the rate limit starts a new window, even at the same value. */
  public synchronized void patch(UnaryOperator<Partner> change, boolean setsRateLimit) {
    state.partner = change.apply(state.partner);
    if (setsRateLimit) {
      state.rateWindow = new RateWindow(now());
    }
  }

  public synchronized void reset() {
    retireState();
    state = emptyState(startTime());
    firstAthletes.forEach(state.athletes::put);
  }

  public synchronized ClockReading clock() {
    return new ClockReading(now(), state.clock.frozen());
  }

  /** Moves the clock, and freezes or resumes it unless {@code frozen} is null. */
  public synchronized ClockReading changeClock(ClockMove move, @Nullable Boolean frozen) {
    Instant now = now();
    Instant target = move.from(now);
    if (target.isBefore(now)) {
      if (state.hasHistory()) {
        throw new Refusal(
            Kind.CONFLICT,
            "now cannot go back from "
                + now
                + " once there is a handshake or an athlete who was ever linked;"
                + " create the partner with the earlier clock.now instead");
      }
      state.rateWindow = new RateWindow(target);
    }
    state.clock =
        new PartnerClock(realTime, target, frozen == null ? state.clock.frozen() : frozen);
    return new ClockReading(target, state.clock.frozen());
  }

  public synchronized AthleteSnapshot addAthlete(NewAthlete wanted) {
    Instant now = now();
    return new AthleteSnapshot(state.athletes.add(wanted, now), now);
  }

  public synchronized AthleteSnapshot athlete(String userId) {
    return new AthleteSnapshot(state.athletes.get(userId), now());
  }

  public synchronized List<AthleteSnapshot> athletes() {
    return snapshots(athlete -> true);
  }

  public synchronized void closeAccount(String userId) {
    state.athletes.put(state.athletes.get(userId).closeAccount(now()));
  }

  public synchronized List<Handshake.Listed> handshakes() {
    return state.handshakes.newest(now());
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

  /** Ends the codes' validity, also for a request that already holds this sandbox. */
  synchronized void close() {
    closed = true;
    retireState();
  }

  private void retireState() {
    state.handshakes.forgetAll(this::withdraw);
    state.faults.endDelays();
  }

  private Instant now() {
    return state.clock.now();
  }

  private Instant startTime() {
    return setup.clockStart() == null
        ? Instant.ofEpochMilli(realTime.millis())
        : setup.clockStart();
  }

  private SandboxState emptyState(Instant start) {
    PartnerClock clock = new PartnerClock(realTime, start, setup.frozen());
    return new SandboxState(setup.partner(), setup.seed(), clock, start);
  }

  private void withdraw(String registerCode) {
    // A successor with the same clientId and seed may have issued the same code.
    issuers.remove(registerCode, this);
  }

  private List<AthleteSnapshot> snapshots(Predicate<Athlete> wanted) {
    Instant now = now();
    return state.athletes.all().stream()
        .filter(wanted)
        .map(athlete -> new AthleteSnapshot(athlete, now))
        .toList();
  }
}
