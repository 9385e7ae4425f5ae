package io.tredictkit.check.internal.scenarios;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.UserState.ACTIVE;

import io.tredictkit.check.internal.run.Advice;
import io.tredictkit.check.internal.run.Athlete;
import io.tredictkit.check.internal.run.Customer;
import io.tredictkit.check.internal.run.Round;
import io.tredictkit.check.internal.run.Scenario;
import io.tredictkit.check.internal.run.Trial;
import io.tredictkit.mock.junit.FaultBuilder;
import java.time.Duration;
import java.util.function.Consumer;

/** Activations that Tredict does not answer as it should. */
final class Activations {
  static final String SECOND_ONE_BILLS =
      "Tredict does not document what a second activation does. It may be billed.";
  static final String ORDINARY_ONE_FAILED =
      "That was an ordinary onboarding. The backend probably cannot handle several customers, or"
          + " cannot read a list entry that lacks a field.";

  private static final String NO_SECOND = "no second activation is sent";
  private static final String TWICE = "You may be billed twice for one athlete.";
  private static final String WAIT_LONGER =
      "When an activation is in doubt, wait before you trust the event list, a minute if you can.";
  private static final Duration LATENESS = Duration.ofSeconds(5);

  static final Scenario OUTAGE =
      new Scenario(
          "outage",
          Round.FAULTS,
          "answers the activation with one 503, before its effect",
          "the athlete becomes active",
          new Advice(
              "The customer pays you and gets nothing.",
              "Store the userId before you activate, and let a job retry until the event list shows"
                  + " the athlete as active. In that list, treat a missing field as empty.",
              "The event list leaves out activationDates and removalDates while they are empty."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            strike(trial, athlete, "answers the activation with 503", fault -> fault.respond(503));
            customer.register(athlete);
            if (!trial.recovers(athlete, ACTIVE, customer.reloading())) {
              throw trial.timedOut(
                  ACTIVE,
                  "The backend probably gave up, took the 503 for a success, or cannot read a list"
                      + " entry that lacks a field such as removalDates.");
            }
          });

  static final Scenario LOST_ANSWER =
      new Scenario(
          "lost-answer",
          Round.FAULTS,
          "lets the activation happen, and drops its answer",
          NO_SECOND,
          new Advice(
              TWICE,
              "Read the event list before you send an activation again. If the second came at once,"
                  + " your HTTP library resends a GET by itself: turn that off.",
              SECOND_ONE_BILLS),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            strike(trial, athlete, "drops the activation's answer", f -> f.afterEffect().drop());
            neverTwice(trial, athlete, "after the answer to the first was lost");
            customer.register(athlete);
            trial.expect(athlete, ACTIVE, ORDINARY_ONE_FAILED);
            trial.fromNowOn(customer.reloading());
            trial.watchUntilItWouldHaveRetried();
          });

  static final Scenario ERROR_AFTER_EFFECT =
      new Scenario(
          "error-after-effect",
          Round.FAULTS,
          "lets the activation happen, and answers it with 500",
          NO_SECOND,
          new Advice(
              TWICE,
              "After a 5xx, read the event list before you send the activation again.",
              "A 500 can come after the effect. " + SECOND_ONE_BILLS),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            strike(trial, athlete, "activates, and answers 500", f -> f.afterEffect().respond(500));
            neverTwice(trial, athlete, "after the first had worked and was answered with 500");
            customer.register(athlete);
            trial.expect(athlete, ACTIVE, ORDINARY_ONE_FAILED);
            trial.fromNowOn(customer.reloading());
            trial.watchUntilItWouldHaveRetried();
          });

  static final Scenario LATE_ACTIVATION =
      new Scenario(
              "late-activation",
              Round.FAULTS,
              "answers the activation with 504, and lets it happen 5 s later",
              NO_SECOND,
              new Advice(
                  TWICE,
                  WAIT_LONGER,
                  "Tredict can go on working after a gateway has given up. " + SECOND_ONE_BILLS),
              trial -> {
                Customer customer = trial.connectedCustomer();
                Athlete athlete = trial.newAthlete();
                strike(
                    trial,
                    athlete,
                    "answers 504, and activates 5 s later",
                    fault -> fault.lateBy(LATENESS).respond(504));
                neverTwice(trial, athlete, "while the first was still on its way");
                customer.register(athlete);
                trial.waitUntil(() -> athlete.is(ACTIVE), LATENESS);
                trial.expect(athlete, ACTIVE, ORDINARY_ONE_FAILED);
                trial.fromNowOn(customer.reloading());
                trial.watchUntilItWouldHaveRetried();
              })
          .onlyIfHarsh();

  static final Scenario LAGGING_LIST =
      new Scenario(
              "lagging-list",
              Round.LAG,
              "drops the activation's answer while the event list lags by 5 s",
              NO_SECOND,
              new Advice(TWICE, WAIT_LONGER, "The event list can lag behind. " + SECOND_ONE_BILLS),
              trial -> {
                Customer customer = trial.connectedCustomer();
                Athlete athlete = trial.newAthlete();
                trial.tredict(
                    "lets the event list lag by 5 s", mock -> mock.eventListLag(LATENESS));
                strike(
                    trial, athlete, "drops the activation's answer", f -> f.afterEffect().drop());
                neverTwice(trial, athlete, "before the event list could show the first");
                customer.register(athlete);
                trial.expect(athlete, ACTIVE, "The backend probably gave up on a lagging list.");
                trial.pause(LATENESS);
                trial.fromNowOn(customer.reloading());
                trial.watchTheQuietPeriod();
              })
          .onlyIfHarsh();

  private Activations() {}

  /** Counts those that were answered with 200, and one whose answer a fault has replaced. */
  static void neverTwice(Trial trial, Athlete athlete, String when) {
    trial.never(
        () ->
            athlete.tried(ACTIVATE_USER).stream()
                    .filter(call -> call.status().orElse(0) == 200 || call.faultId().isPresent())
                    .count()
                > 1,
        "The backend sent a second activation " + when + ".");
  }

  private static void strike(
      Trial trial, Athlete athlete, String does, Consumer<FaultBuilder> arm) {
    trial.tredict(
        does + ", once", mock -> arm.accept(mock.on(ACTIVATE_USER).forUser(athlete.id()).once()));
  }
}
