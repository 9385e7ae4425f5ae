package io.tredictkit.mock.sandbox.athletes;

import java.time.Instant;
import java.util.List;

/** Months that are billed at one time. The mock's own rules assign one; an import may have more. */
public record Assignment(int months, Instant at) {
  public static final int MOST_MONTHS = 1_200;

  public static int monthsIn(List<Assignment> assignments) {
    return assignments.stream().mapToInt(Assignment::months).sum();
  }
}
