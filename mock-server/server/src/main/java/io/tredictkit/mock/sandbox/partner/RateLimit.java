package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.clock.Durations;
import io.tredictkit.mock.sandbox.input.Refusal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;

/** At most {@code requests} in each window of length {@code per}, over all four operations. */
public record RateLimit(boolean enabled, int requests, Duration per) {

  public static final RateLimit DEFAULT = new RateLimit(true, 600, Duration.ofMinutes(1));

  public RateLimit {
    if (requests < 1) {
      throw Refusal.badInput("rateLimit.requests", "must be at least 1");
    }
    if (per.compareTo(Duration.ofMillis(1)) < 0 || per.compareTo(Durations.LONGEST) > 0) {
      throw Refusal.badInput("rateLimit.per", "must be from 1 ms to 100 years");
    }
    per = per.truncatedTo(ChronoUnit.MILLIS);
  }
}
