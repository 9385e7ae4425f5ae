package io.tredictkit.check.internal.story;

/** The stories of a round wait side by side. A fault that strikes all customers has its own. */
public enum Round {
  /** Before any fault, since a backend that is retrying may keep other customers waiting. */
  PLAIN,
  /** Each fault names its athlete. */
  FAULTS,
  LIST_ERROR,
  LIST_PAGE,
  LAG,
  RESTART,
  /** Last, since the backend's pause after a 429 may outlast the run. */
  RATE_LIMIT;

  public boolean isShared() {
    return compareTo(FAULTS) > 0;
  }
}
