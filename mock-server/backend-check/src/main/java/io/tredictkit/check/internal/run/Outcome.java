package io.tredictkit.check.internal.run;

import java.util.Locale;

/** How a scenario has ended. */
public enum Outcome {
  PASSED,
  /** There is evidence of a wrong act. */
  FAILED,
  /** Something merely did not happen. */
  TIMED_OUT,
  SKIPPED;

  public boolean isBad() {
    return this == FAILED || this == TIMED_OUT;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
