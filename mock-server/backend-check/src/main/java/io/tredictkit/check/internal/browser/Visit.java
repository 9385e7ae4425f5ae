package io.tredictkit.check.internal.browser;

import java.net.URL;
import java.util.Optional;

/**
 * How an action of a browser went.
 *
 * @param problem what kept the steps from their end, such as a missing button
 * @param errorStatus 0 if all was well, or else the last error of a page or a script's request
 * @param form the mock's form, if the action got there
 */
public record Visit(Optional<String> problem, int errorStatus, Optional<URL> form) {
  /** The status of a request without an answer, and of a program that failed. */
  public static final int NO_ANSWER = 599;

  /** Of two tabs, as the customer sees them together. */
  Visit and(Visit other) {
    return new Visit(
        problem.or(other::problem), Math.max(errorStatus, other.errorStatus), form.or(other::form));
  }
}
