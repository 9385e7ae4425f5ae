package io.tredictkit.mock.sandbox.athletes;

import java.time.Instant;

/** An athlete at one moment. The ledger is worked out when it is asked for, and needs no lock. */
public final class AthleteSnapshot {
  private final Athlete athlete;
  private final Instant takenAt;

  public AthleteSnapshot(Athlete athlete, Instant takenAt) {
    this.athlete = athlete;
    this.takenAt = takenAt;
  }

  public Profile profile() {
    return athlete.profile();
  }

  public AthleteState state() {
    return athlete.state();
  }

  public Ledger ledger() {
    return athlete.history().ledgerAt(takenAt);
  }
}
