package io.tredictkit.links;

import java.time.Instant;

/** What the worker can do for a link. */
enum Step {
  /** Read the event list. */
  LOOK,
  ACTIVATE,
  REMOVE;

  /** A step, and the time from which it may be taken. */
  record Due(Step step, Instant at) {}
}
