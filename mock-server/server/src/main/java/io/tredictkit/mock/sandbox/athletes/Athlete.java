package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.sandbox.input.Refusal.Kind;
import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An account, and every way its state can change. Each change returns a new value. */
public record Athlete(
    Profile profile, @Nullable PasswordHash password, AthleteState state, BillingHistory history) {

  /** An athlete who went through the usual steps to {@code state}, all at {@code since}. */
  static Athlete startingAs(
      Profile profile,
      @Nullable PasswordHash password,
      AthleteState state,
      Instant since,
      Assumptions assumptions) {
    Athlete athlete = new Athlete(profile, password, AthleteState.REGISTERED, BillingHistory.EMPTY);
    return switch (state) {
      case REGISTERED -> athlete;
      case LINKED -> athlete.link(since, assumptions);
      case ACTIVE -> athlete.link(since, assumptions).activate(since, assumptions);
      case REMOVED -> athlete.link(since, assumptions).activate(since, assumptions).remove(since);
      case DELETED -> athlete.closeAccount(since);
    };
  }

  /** An athlete from an event list, whose state follows from the {@code given} dates. */
  static Athlete imported(Profile profile, BillingHistory given, Instant now) {
    List<Step> steps = given.stepsSince(BillingHistory.EMPTY);
    for (Step step : steps) {
      if (step.at().isAfter(now)) {
        throw Refusal.badInput(
            profile.userId(),
            "has the date " + step.at() + ", but the partner's clock is only at " + now);
      }
    }
    Ledger ledger = Ledger.of(steps, now, 0);
    AthleteState ifInactive =
        ledger.removalDates().isEmpty() ? AthleteState.LINKED : AthleteState.REMOVED;
    return new Athlete(
        profile,
        null,
        ledger.isActive() ? AthleteState.ACTIVE : ifInactive,
        given.after(Step.Kind.IMPORT, now));
  }

  public String userId() {
    return profile.userId();
  }

  boolean wasEverLinked() {
    return switch (state) {
      case REGISTERED -> false;
      case LINKED, ACTIVE, REMOVED -> true;
      case DELETED -> !history.isEmpty();
    };
  }

  public Athlete link(Instant now, Assumptions assumptions) {
    if (state == AthleteState.DELETED) {
      throw accountClosed(Kind.CONFLICT);
    }
    if (state == AthleteState.ACTIVE || history.endsWith(Step.Kind.BILLED_LINK)) {
      return this;
    }
    if (assumptions.holds(Assumption.LINK_BILLS)) {
      return with(AthleteState.LINKED, history.after(Step.Kind.BILLED_LINK, now));
    }
    return with(
        AthleteState.LINKED,
        state == AthleteState.REGISTERED ? history.after(Step.Kind.LINK, now) : history);
  }

  /** Whether the activation that has just been made bills a month that was billed before. */
  public boolean isBilledAgain(Assumptions assumptions) {
    return history.beganInABilledMonth(assumptions.freeMonths());
  }

  public Athlete activate(Instant now, Assumptions assumptions) {
    return switch (state) {
      case LINKED -> with(AthleteState.ACTIVE, history.after(Step.Kind.ACTIVATION, now));
      case ACTIVE ->
          assumptions.holds(Assumption.REPEAT_ACTIVATION_BILLS)
              ? with(state, history.after(Step.Kind.ACTIVATION, now))
              : this;
      case REGISTERED ->
          throw refusal(
              Kind.NO_HANDSHAKE,
              "has not finished a handshake; send the athlete through the registration form");
      case REMOVED ->
          throw refusal(
              assumptions.holds(Assumption.REMOVED_USER_IS_NOT_FOUND)
                  ? Kind.NOT_FOUND
                  : Kind.NO_HANDSHAKE,
              "was removed, and needs a new handshake before another activation");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  public Athlete remove(Instant now) {
    return switch (state) {
      case LINKED, ACTIVE -> with(AthleteState.REMOVED, history.after(Step.Kind.REMOVAL, now));
      case REGISTERED ->
          throw refusal(Kind.NOT_FOUND, "was never linked to you, so there is nothing to remove");
      case REMOVED -> throw refusal(Kind.NOT_FOUND, "is already removed; treat this as done");
      case DELETED -> throw accountClosed(Kind.NOT_FOUND);
    };
  }

  public Athlete closeAccount(Instant now) {
    boolean linked = state == AthleteState.LINKED || state == AthleteState.ACTIVE;
    return with(AthleteState.DELETED, linked ? history.after(Step.Kind.REMOVAL, now) : history);
  }

  private Athlete with(AthleteState state, BillingHistory history) {
    return new Athlete(profile, password, state, history);
  }

  private Refusal accountClosed(Kind kind) {
    return refusal(kind, "has closed the account; the athlete needs a new one, with a new userId");
  }

  private Refusal refusal(Kind kind, String predicate) {
    return new Refusal(kind, "userId " + userId() + " " + predicate);
  }
}
