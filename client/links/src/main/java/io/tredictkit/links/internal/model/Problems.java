package io.tredictkit.links.internal.model;

import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.Failures;
import io.tredictkit.links.Problem;

/** Makes problems from text that may come from a server or a customer. */
public final class Problems {
  /** More problems of one kind than this are reported as one. */
  public static final int CROWD = 10;

  public static final Problem RENEWED_TOO_LATE =
      new Problem(
          Problem.Kind.RENEWED_TOO_LATE,
          "The subscription was renewed after its end had removed the athlete. Ask the customer to"
              + " connect again.");

  private Problems() {}

  /** It fits its column, and one line of a log. */
  public static Problem of(Problem.Kind kind, String message) {
    return new Problem(kind, Ids.printable(message, 1000));
  }

  /** For a failure that says nothing about an athlete. */
  public static Problem of(TredictException failure) {
    Problem.Kind kind =
        Failures.mayPass(failure) ? Problem.Kind.UNAVAILABLE : Problem.Kind.MISCONFIGURED;
    return of(kind, String.valueOf(failure.getMessage()));
  }
}
