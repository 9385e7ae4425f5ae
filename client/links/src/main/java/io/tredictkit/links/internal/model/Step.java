package io.tredictkit.links.internal.model;

import java.time.Instant;

/** What the worker can do for a link. The names are stored. */
public enum Step {
  /** Read the event list. */
  LOOK,
  ACTIVATE,
  REMOVE;

  /** A step, and the time from which it may be taken. */
  public record Due(Step step, Instant at) {}
}
