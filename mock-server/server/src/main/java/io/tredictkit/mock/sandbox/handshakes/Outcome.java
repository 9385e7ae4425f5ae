package io.tredictkit.mock.sandbox.handshakes;

/** How a link ends. All but the first link nobody, and leave the code valid. */
public enum Outcome {
  LINKED,
  ERROR,
  FORGED,
  MISSING_CODE
}
