package io.tredictkit.check.internal.run;

import org.jspecify.annotations.Nullable;

/** Ends a scenario's script early. The message is one or two sentences. */
final class Verdict extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final Outcome outcome;

  /** For a mistake that is not the one which the scenario is about. */
  final transient @Nullable Advice advice;

  Verdict(Outcome outcome, String message) {
    this(outcome, message, null);
  }

  Verdict(Outcome outcome, String message, @Nullable Advice advice) {
    super(message, null, false, false);
    this.outcome = outcome;
    this.advice = advice;
  }
}
