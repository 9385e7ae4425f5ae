package io.tredictkit.check.internal.run;

/** The scenarios of a round wait side by side, and each round waits for the one before it. */
public enum Round {
  /** If this does not pass, the rest are skipped. */
  FIRST,
  /** Before any fault, since a backend that is retrying may keep other customers waiting. */
  PLAIN,
  /** Each fault names its athlete. */
  FAULTS,
  /** A lag holds for the whole partner. */
  LAG,
  /** So does the rate limit, and the backend's pause after it may outlast the run. */
  LAST;

  boolean hasFaults() {
    return this != FIRST && this != PLAIN;
  }
}
