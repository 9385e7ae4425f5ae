package io.tredictkit.check.internal.scenarios;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;

import io.tredictkit.check.internal.run.Advice;
import io.tredictkit.check.internal.run.Athlete;
import io.tredictkit.check.internal.run.Callback;
import io.tredictkit.check.internal.run.Customer;
import io.tredictkit.check.internal.run.Round;
import io.tredictkit.check.internal.run.Scenario;
import io.tredictkit.check.internal.run.Trial;
import java.time.Duration;
import java.time.Instant;

/** A backend that meets the rate limit. */
final class RateLimits {
  static final Scenario RATE_LIMIT =
      new Scenario(
          "rate-limit",
          Round.LAST,
          "uses up a short window of the rate limit just before the callback",
          "fewer than ten activations are refused, and the athlete becomes active",
          new Advice(
              "Retries without a wait use up the limit for all your customers. Giving up loses this"
                  + " one.",
              "After a 429, wait as long as Retry-After says, or longer with each try, and then"
                  + " retry.",
              "Tredict documents the 429, but neither its limit nor Retry-After."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            Callback callback = customer.fillInTheForm(athlete);
            Window window = new Window(trial, athlete);
            trial.never(
                () -> athlete.answered(ACTIVATE_USER, 429) >= 10,
                "The backend retried without a proper wait: ten activations got 429.");
            trial.never(
                window::isFlooded,
                "The backend retried without a wait: over 100 of its other calls got 429.");
            trial.meanwhile(window::keepUsedUpUntilItIsMet);
            customer.open(callback);
            if (!trial.recovers(athlete, ACTIVE, customer.reloading())) {
              throw stillPauses(trial)
                  ? trial.skipped(
                      "The backend has not called Tredict since its 429, even for a new customer."
                          + " Raise --recovery to see whether that pause ends.")
                  : trial.timedOut(ACTIVE, "The backend probably gave up after a 429.");
            }
          });

  private RateLimits() {}

  /** Tells a long pause, which holds for all customers, from giving up on one. */
  private static boolean stillPauses(Trial trial) {
    Customer customer = trial.newCustomer();
    if (!customer.connectsWithinThePatience()) {
      return true;
    }
    Athlete next = trial.newAthlete();
    customer.openWithoutWaiting(customer.fillInTheForm(next));
    return !trial.waitUntil(() -> !next.tried(ACTIVATE_USER).isEmpty(), trial.waits().patience());
  }

  /** A window that stays used up until the backend has met it, since a job may come late. */
  private static final class Window {
    private static final Duration LENGTH = Duration.ofSeconds(3);
    private static final Duration RENEW_AFTER = Duration.ofSeconds(2);

    private final Trial trial;
    private final Athlete athlete;
    private final Instant start;
    private final int usualOtherCalls;
    private Instant usedUp;

    Window(Trial trial, Athlete athlete) {
      this.trial = trial;
      this.athlete = athlete;
      this.start = trial.now();
      this.usualOtherCalls = trial.otherCallsSince(start.minus(LENGTH)).size();
      this.usedUp = useUp();
    }

    void keepUsedUpUntilItIsMet() {
      Instant now = trial.now();
      if (now.isAfter(usedUp.plus(RENEW_AFTER))
          && now.isBefore(start.plus(trial.waits().patience()))
          && athlete.tried(ACTIVATE_USER).isEmpty()
          && refusedOtherCalls() == 0) {
        usedUp = useUp();
      }
    }

    /** A backend may poll the event list, but not far more often than it did before. */
    boolean isFlooded() {
      return refusedOtherCalls() > 100 + 3L * usualOtherCalls;
    }

    private long refusedOtherCalls() {
      return trial.otherCallsSince(start).stream()
          .filter(call -> call.userId().isEmpty() && call.status().orElse(0) == 429)
          .count();
    }

    private Instant useUp() {
      trial.tredict(
          "refuses all calls for 3 s",
          mock -> {
            mock.rateLimit(Integer.MAX_VALUE, LENGTH);
            mock.exhaustRateLimit();
          });
      return trial.now();
    }
  }
}
