package io.tredictkit.testing.backends;

import java.time.Duration;
import java.time.Instant;

/** A row of the database: an athlete, and what is known of them at Tredict. */
public final class Link {
  /** What the last call for this athlete has left. */
  public enum Status {
    INACTIVE,
    ACTIVE,
    IN_DOUBT
  }

  public final String athlete;

  /** Null if nobody wants this athlete to be active. */
  public volatile Customer owner;

  /** Counts the times that the owner was set or cleared. */
  public int version;

  private Status status = Status.INACTIVE;
  private Instant dueAt = Instant.MIN;

  Link(String athlete) {
    this.athlete = athlete;
  }

  public Status status() {
    return status;
  }

  /** Whether the wait that came with the status is over. */
  public boolean isDue() {
    return !Instant.now().isBefore(dueAt);
  }

  public void set(Status status) {
    set(status, Duration.ZERO);
  }

  public void set(Status status, Duration wait) {
    this.status = status;
    dueAt = Instant.now().plus(wait);
  }
}
