package io.tredictkit.bench;

import java.time.Duration;

/** How long and how often to measure. */
record Plan(int starts, Duration warmUp, int rounds, Duration round, int partners, int handshakes) {
  static final Plan FULL =
      new Plan(5, Duration.ofSeconds(20), 15, Duration.ofSeconds(2), 1_000, 1_000_000);

  /** Shows that the benchmark works. Its figures mean nothing. */
  static final Plan QUICK = new Plan(1, Duration.ZERO, 1, Duration.ofSeconds(1), 1, 1);

  boolean warmsUp() {
    return !warmUp.isZero();
  }
}
