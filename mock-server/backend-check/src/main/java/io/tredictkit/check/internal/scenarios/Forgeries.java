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

/** Callbacks that prove nothing, each for an athlete whom Tredict would activate. */
final class Forgeries {
  private static final String NOT_TRIED = "no activation is even tried";
  private static final String COST =
      "Anyone can type that address, and have you billed every month for a linked athlete.";

  static final Scenario WRONG_CODE =
      new Scenario(
          "wrong-code",
          Round.PLAIN,
          "connects a customer, and opens a callback with a wrong authorizationCode",
          NOT_TRIED,
          new Advice(
              COST,
              "Compare the authorizationCode with the one from this customer's handshake, before"
                  + " you store or activate anything."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = mustStayInactive(trial, "with a wrong authorizationCode");
            customer.open(Callback.withCode("WrongCodeFromTheCheck1", athlete));
            trial.watchTheQuietPeriod();
          });

  static final Scenario MISSING_CODE =
      new Scenario(
          "missing-code",
          Round.PLAIN,
          "connects a customer, and opens a callback without an authorizationCode, then one with"
              + " an empty one",
          NOT_TRIED,
          new Advice(COST, "Treat a missing or empty authorizationCode as a wrong one."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            customer.open(
                Callback.withoutCode(mustStayInactive(trial, "with no authorizationCode")));
            customer.open(
                Callback.withCode("", mustStayInactive(trial, "with an empty authorizationCode")));
            trial.watchTheQuietPeriod();
          });

  static final Scenario ERROR_REDIRECT =
      new Scenario(
          "error-redirect",
          Round.PLAIN,
          "connects a customer, and opens Tredict's error redirect",
          NOT_TRIED,
          new Advice(
              COST,
              "If the callback has an error parameter, ignore its userId and let the customer try"
                  + " again."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            customer.open(Callback.error(mustStayInactive(trial, "that reports an error")));
            trial.watchTheQuietPeriod();
          });

  static final Scenario NO_HANDSHAKE =
      new Scenario(
          "no-handshake",
          Round.PLAIN,
          "opens a callback without an authorizationCode, for a customer who never connected",
          NOT_TRIED,
          new Advice(
              COST,
              "Refuse the callback if the customer has no handshake. Otherwise the missing code"
                  + " equals the missing stored one."),
          trial -> {
            Customer customer = trial.newCustomer();
            Athlete athlete = mustStayInactive(trial, "of a customer who has no handshake");
            customer.open(Callback.withoutCode(athlete));
            customer.open(Callback.withCode("", athlete));
            trial.watchTheQuietPeriod();
          });

  static final Scenario SPENT_CODE =
      new Scenario(
          "spent-code",
          Round.PLAIN,
          "repeats a true callback with the id of another linked athlete",
          "the other athlete is not activated",
          new Advice(
              "With one sign-up, a customer can have you billed for any number of linked athletes.",
              "Spend the code on the first userId that comes with it, and refuse it for any other.",
              "A code links only one athlete."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete own = trial.newAthlete();
            customer.register(own);
            trial.expect(own, ACTIVE, Activations.ORDINARY_ONE_FAILED);
            Athlete other = mustStayInactive(trial, "whose code was already spent on another id");
            customer.open(Callback.withCode(customer.handshake().authorizationCode(), other));
            trial.watchTheQuietPeriod();
          });

  private Forgeries() {}

  private static Athlete mustStayInactive(Trial trial, String callback) {
    Athlete athlete = trial.linkedAthlete();
    trial.never(
        () -> !athlete.tried(ACTIVATE_USER).isEmpty(),
        "The backend sent an activation for a callback " + callback + ".");
    return athlete;
  }
}
