package io.tredictkit.mock.sandbox.athletes;

import java.time.Instant;
import java.util.List;

/** An athlete at one moment. Its lists are worked out when asked for, and need no lock. */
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

  public List<Instant> activationDates() {
    return athlete.history().activationDates();
  }

  public List<Instant> removalDates() {
    return athlete.history().removalDates();
  }

  /** When each billed month was assigned, oldest first. */
  public List<Instant> assignments() {
    return athlete.history().assignments(takenAt);
  }
}
