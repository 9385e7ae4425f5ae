package io.tredictkit.mock.sandbox;

import io.tredictkit.mock.sandbox.athletes.Athlete;
import io.tredictkit.mock.sandbox.athletes.AthleteSnapshot;
import io.tredictkit.mock.sandbox.athletes.AthleteState;
import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.faults.Strike;
import io.tredictkit.mock.sandbox.handshakes.Handshake;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.journal.Call;
import io.tredictkit.mock.sandbox.journal.Hint;
import io.tredictkit.mock.sandbox.journal.Journal;
import io.tredictkit.mock.sandbox.lists.LazyList;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import io.tredictkit.mock.sandbox.partner.RateLimit;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a partner's backend does to its sandbox. Each method is atomic, as the sandbox's are. */
public final class PartnerCalls {
  private final Sandbox sandbox;
  private final InstantSource realTime;

  PartnerCalls(Sandbox sandbox, InstantSource realTime) {
    this.sandbox = sandbox;
    this.realTime = realTime;
  }

  /** Runs the steps of one call with nothing in between, such as a reset. They must do no I/O. */
  public <T> T atomically(Supplier<T> steps) {
    synchronized (sandbox) {
      return sandbox.current().atOneTime(steps);
    }
  }

  /** Counts a request against the rate limit, or refuses it. It may name an athlete. */
  public void admit(@Nullable String userId) {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      if (state.isDeleted()) {
        throw new Refusal(
            Refusal.Kind.BAD_CREDENTIALS, "the partner has just been deleted; create it again");
      }
      RateLimit limit = state.partner.rateLimit();
      Duration wait = limit.enabled() ? state.rateWindow.take(limit, state.now) : Duration.ZERO;
      if (!wait.isZero()) {
        state.findings.rateLimited(state.rateWindow.countRefusal(userId, realTime.instant()));
        throw rateLimited(state, wait);
      }
    }
  }

  /** Returns the fault that strikes this call, if one does. */
  public @Nullable Strike strike(Call call) {
    synchronized (sandbox) {
      return sandbox.current().faults.strike(fault -> fault.matches(call));
    }
  }

  public void record(Call call, Journal.Result result) {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      state.journal.add(new Journal.Entry(state.now, call, result, false));
    }
  }

  public void noteWrongSecret() {
    synchronized (sandbox) {
      sandbox.current().hints.give(Hint.Kind.WRONG_SECRET, null);
    }
  }

  /**
   * Runs {@code operation} when the clock has gone on by {@code lateBy}, and journals its result.
   */
  public void runLate(Duration lateBy, Call call, Supplier<Journal.Result> operation) {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      state.addLateEffect(state.lateEffects.draft(state.now.plus(lateBy), call, operation));
      sandbox.setAlarm();
    }
  }

  public Handshake initHandshake() {
    return initHandshake(Handshake.LIFETIME);
  }

  public Handshake initHandshake(Duration lifetime) {
    return sandbox.issueHandshake(lifetime);
  }

  /** Returns whether the athlete was active already. */
  public boolean activate(String userId) {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      Athlete before;
      Athlete after;
      try {
        before = state.athletes.get(userId);
        after = before.activate(state.now, state.partner.assumptions());
      } catch (Refusal refusal) {
        state.findings.activationRefused(userId);
        // After a bad callback it is a finding, which says more.
        if (!state.findings.isUnverified(userId)) {
          state.hints.give(Hint.Kind.ACTIVATION_REFUSED, userId);
        }
        throw refusal;
      }
      state.saveAthlete(after, null);
      state.findings.activated(before);
      if (state.findings.isUnverified(userId)) {
        state.hints.give(Hint.Kind.ACTIVATED_AFTER_FORGERY, userId);
      }
      if (before.state() == AthleteState.LINKED
          && after.isBilledAgain(state.partner.assumptions())) {
        state.hints.give(Hint.Kind.REBILLED_AFTER_REMOVAL, userId);
      }
      return before.state() == AthleteState.ACTIVE;
    }
  }

  public void remove(String userId) {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      Athlete removed;
      try {
        removed = state.athletes.get(userId).remove(state.now);
      } catch (Refusal notFound) {
        state.hints.removalNotFound(userId);
        throw notFound;
      }
      state.saveAthlete(removed, null);
    }
  }

  /** All who were ever linked, as of the lag ago. Some were not listed by then, or had vanished. */
  public List<AthleteSnapshot> eventList() {
    synchronized (sandbox) {
      SandboxState state = sandbox.current();
      Assumptions assumptions = state.partner.assumptions();
      Instant shown = state.now.minus(assumptions.eventListLag());
      return new LazyList<>(
          state.athletes.everLinked(), one -> new AthleteSnapshot(one, shown, assumptions));
    }
  }

  private static Refusal rateLimited(SandboxState state, Duration wait) {
    RateLimit limit = state.partner.rateLimit();
    String cure =
        state.clock.frozen() ? "the partner's clock is frozen, so advance it by " : "wait ";
    return Refusal.rateLimited(
        ("the rate limit of " + limit.requests() + " per " + Durations.afterPer(limit.per()))
            + (" is used up; " + cure + Durations.brief(wait) + " or raise the limit"),
        state.partner.assumptions().holds(Assumption.RETRY_AFTER_HEADER) ? wait : null);
  }
}
