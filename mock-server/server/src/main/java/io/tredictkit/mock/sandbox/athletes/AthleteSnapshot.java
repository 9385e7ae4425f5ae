package io.tredictkit.mock.sandbox.athletes;

import io.tredictkit.mock.sandbox.partner.Assumption;
import io.tredictkit.mock.sandbox.partner.Assumptions;
import java.time.Instant;

/** An athlete at one moment. The ledger is worked out when it is asked for, and needs no lock. */
public final class AthleteSnapshot {
  private final Athlete athlete;
  private final Instant takenAt;
  private final Assumptions assumptions;

  public AthleteSnapshot(Athlete athlete, Instant takenAt, Assumptions assumptions) {
    this.athlete = athlete;
    this.takenAt = takenAt;
    this.assumptions = assumptions;
  }

  public Profile profile() {
    return athlete.profile();
  }

  public AthleteState state() {
    return athlete.state();
  }

  public Ledger ledger() {
    return athlete.history().ledgerAt(takenAt, assumptions.freeMonths());
  }

  /**
   * Whether the event list has lost this account. The last step of a closed one is its closing, or
   * the nearest that is known: closing adds no step for an athlete who was removed before.
   */
  public boolean hasVanished() {
    return assumptions.holds(Assumption.CLOSED_ACCOUNTS_VANISH)
        && athlete.state() == AthleteState.DELETED
        && !athlete.history().hasStepAfter(takenAt);
  }
}
