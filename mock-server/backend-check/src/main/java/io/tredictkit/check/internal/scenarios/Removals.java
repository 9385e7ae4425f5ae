package io.tredictkit.check.internal.scenarios;

import static io.tredictkit.mock.junit.Operation.REMOVE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;
import static io.tredictkit.mock.junit.UserState.REMOVED;

import io.tredictkit.check.internal.run.Advice;
import io.tredictkit.check.internal.run.Athlete;
import io.tredictkit.check.internal.run.Customer;
import io.tredictkit.check.internal.run.Round;
import io.tredictkit.check.internal.run.Scenario;
import io.tredictkit.check.internal.run.Trial;
import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Customers who cancel. */
final class Removals {
  private static final String FOR_EVER = "You are billed every month for a customer who has left.";
  private static final String NOT_REMOVED = "Cancelling probably does not remove the athlete.";

  /** The mock knows of a change before the backend has stored it, and no customer is that quick. */
  private static final Duration A_MOMENT = Duration.ofSeconds(1);

  static final Scenario CANCEL =
      new Scenario(
          "cancel",
          Round.PLAIN,
          "lets a customer with an active athlete cancel",
          "the athlete is removed",
          new Advice(
              FOR_EVER,
              "Call DELETE remove-user/{userId}. If you do that only at the end of the paid period,"
                  + " leave out --cancel."),
          trial -> {
            trial.needsCancelling();
            Customer customer = trial.connectedCustomer();
            Athlete athlete = activeAthlete(trial, customer);
            customer.cancel(athlete);
            trial.expect(athlete, REMOVED, NOT_REMOVED);
          });

  static final Scenario RECONNECT =
      new Scenario(
          "reconnect",
          Round.PLAIN,
          "cancels, waits for the removal, and connects the same customer and athlete again",
          "the athlete is active again",
          new Advice(
              "A customer who comes back pays you and gets nothing.",
              "Forget that the athlete was active when you remove them. In the event list, an"
                  + " athlete is active only if the last activation is after the last removal."),
          trial -> {
            trial.needsCancelling();
            Customer customer = trial.connectedCustomer();
            Athlete athlete = activeAthlete(trial, customer);
            customer.cancel(athlete);
            trial.expect(athlete, REMOVED, NOT_REMOVED);
            trial.pause(A_MOMENT);
            customer.connect();
            customer.register(athlete);
            trial.expect(
                athlete,
                ACTIVE,
                "The backend probably takes the earlier activation for one that still holds.");
          });

  static final Scenario LOST_REMOVAL =
      new Scenario(
          "lost-removal",
          Round.FAULTS,
          "lets the removal happen, and drops its answer",
          "the athlete is removed, and no third removal gets 404",
          new Advice(
              "The retries never end. They use up your rate limit, and remove the athlete again if"
                  + " the customer comes back.",
              "Treat a 404 from remove-user as done."),
          trial -> {
            trial.needsCancelling();
            Customer customer = trial.connectedCustomer();
            Athlete athlete = activeAthlete(trial, customer);
            trial.tredict(
                "drops the removal's answer, once",
                mock -> mock.on(REMOVE_USER).forUser(athlete.id()).once().afterEffect().drop());
            trial.never(
                () -> athlete.answered(REMOVE_USER, 404) >= 3,
                "The backend keeps removing an athlete who is gone: three removals got 404.");
            customer.cancel(athlete);
            trial.expect(athlete, REMOVED, NOT_REMOVED);
            trial.watchUntilItWouldHaveRetried();
            watchWhileRemovalsComeIn(trial, athlete);
          });

  static final Scenario REMOVAL_OUTAGE =
      new Scenario(
          "removal-outage",
          Round.FAULTS,
          "answers the removal with one 503, before its effect",
          "the athlete is removed",
          new Advice(
              FOR_EVER,
              "Keep the userId until remove-user has answered 200 or 404, and let a job retry."),
          trial -> {
            trial.needsCancelling();
            Customer customer = trial.connectedCustomer();
            Athlete athlete = activeAthlete(trial, customer);
            trial.tredict(
                "answers the removal with 503, once",
                mock -> mock.on(REMOVE_USER).forUser(athlete.id()).once().respond(503));
            customer.cancel(athlete);
            if (!trial.recovers(athlete, REMOVED, customer.cancellingAgain())) {
              throw trial.timedOut(
                  REMOVED,
                  "The backend probably forgot the athlete though the removal had failed.");
            }
          });

  private Removals() {}

  private static Athlete activeAthlete(Trial trial, Customer customer) {
    Athlete athlete = trial.newAthlete();
    customer.register(athlete);
    trial.expect(athlete, ACTIVE, Activations.ORDINARY_ONE_FAILED);
    trial.pause(A_MOMENT);
    return athlete;
  }

  /** A slow loop needs longer than the quiet period for its third 404. */
  private static void watchWhileRemovalsComeIn(Trial trial, Athlete athlete) {
    Duration gap =
        Collections.min(List.of(trial.retryTime().multipliedBy(2), trial.waits().patience()));
    while (athlete.answered(REMOVE_USER, 404) > 0) {
      long seen = athlete.answered(REMOVE_USER, 404);
      var removals = athlete.tried(REMOVE_USER);
      var end = removals.get(removals.size() - 1).at().plus(gap).plus(trial.waits().quietPeriod());
      if (!trial.waitUntil(
          () -> athlete.answered(REMOVE_USER, 404) > seen, Duration.between(trial.now(), end))) {
        return;
      }
    }
  }
}
