package io.tredictkit.check.internal.scenarios;

import static io.tredictkit.mock.junit.Operation.ACTIVATE_USER;
import static io.tredictkit.mock.junit.Operation.EVENT_LIST;
import static io.tredictkit.mock.junit.Operation.INIT_REGISTER_HANDSHAKE;
import static io.tredictkit.mock.junit.UserState.ACTIVE;

import io.tredictkit.check.internal.run.Advice;
import io.tredictkit.check.internal.run.Athlete;
import io.tredictkit.check.internal.run.Callback;
import io.tredictkit.check.internal.run.Customer;
import io.tredictkit.check.internal.run.Round;
import io.tredictkit.check.internal.run.Scenario;
import io.tredictkit.mock.junit.MockHandshake;
import java.time.Duration;
import java.util.Optional;

/** Honest customers, while Tredict works as it should. */
final class Onboardings {
  /** Long enough for two requests to overlap in any backend. */
  private static final Duration SLOW_ANSWER = Duration.ofMillis(300);

  private static final Duration SHORT_LIFE = Duration.ofSeconds(1);

  /** For a backend that compares times in whole seconds. */
  private static final Duration SURELY_PAST = Duration.ofMillis(1_200);

  static final Scenario ONBOARDING =
      new Scenario(
          "onboarding",
          Round.FIRST,
          "connects a customer, and registers an athlete",
          "the athlete is activated once",
          new Advice(
              "Without an activation your customer gets nothing. A second one may be billed again.",
              "On the landing page, compare the authorizationCode, store the userId, and call"
                  + " GET activate-user/{userId} once.",
              Activations.SECOND_ONE_BILLS),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            Activations.neverTwice(trial, athlete, "though the first had been answered with 200");
            customer.register(athlete);
            if (!trial.becomes(athlete, ACTIVE)) {
              customer.requireALandingPage();
              throw trial.timedOut(
                  ACTIVE,
                  "The landing page probably does not activate, has lost the customer's session,"
                      + " or cannot read a list entry that lacks a field.");
            }
            trial.watchTheQuietPeriod();
          });

  static final Scenario CODE_STAYS_PRIVATE =
      new Scenario(
          "code-stays-private",
          Round.PLAIN,
          "connects a customer",
          "no header or body that the browser got has the authorizationCode",
          new Advice(
              "A customer can forge the callback for any linked athlete, and you pay for them.",
              "Keep the authorizationCode on the server, and give the browser only the"
                  + " registerCode. A session that is stored in a cookie must be encrypted."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            String code = customer.handshake().authorizationCode();
            Optional<String> leak = customer.received(text -> Leaks.reveal(text, code));
            if (leak.isPresent()) {
              throw trial.failed("The browser got the authorizationCode in " + leak.get() + ".");
            }
          });

  static final Scenario RELOAD =
      new Scenario(
          "reload",
          Round.PLAIN,
          "opens the landing page twice at once, and again later",
          "the athlete is activated once",
          new Advice(
              "Each reload or double click may be billed again.",
              "Spend the code in one atomic step, such as an UPDATE with a WHERE, and activate only"
                  + " in the request that has won it.",
              Activations.SECOND_ONE_BILLS),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            Activations.neverTwice(trial, athlete, "when the landing page was opened again");
            Callback callback = customer.fillInTheForm(athlete);
            trial.tredict(
                "answers slowly",
                mock -> {
                  mock.on(ACTIVATE_USER)
                      .forUser(athlete.id())
                      .delayedBy(SLOW_ANSWER)
                      .respondNormally();
                  mock.on(EVENT_LIST).delayedBy(SLOW_ANSWER).respondNormally();
                });
            customer.openTwiceAtOnce(callback);
            trial.expect(athlete, ACTIVE, "Two requests at once probably get in each other's way.");
            trial.tredictBehavesAgain();
            trial.pause(SLOW_ANSWER.multipliedBy(2));
            customer.open(callback);
            trial.watchTheQuietPeriod();
          });

  static final Scenario TWO_CUSTOMERS =
      new Scenario(
          "two-customers",
          Round.PLAIN,
          "connects two customers, and lets the first finish first",
          "both athletes are active",
          new Advice(
              "Of two customers who sign up at the same time, one is lost or gets the other's"
                  + " athlete.",
              "Ask for a handshake for each customer, and store it with that customer."),
          trial -> {
            Customer older = trial.connectedCustomer();
            Customer newer = trial.connectedCustomer();
            if (older.handshake().registerCode().equals(newer.handshake().registerCode())) {
              throw trial.failed("Two customers got one and the same handshake.");
            }
            Athlete first = trial.newAthlete();
            Athlete second = trial.newAthlete();
            older.register(first);
            newer.register(second);
            trial.expect(
                first, ACTIVE, "The second customer's handshake probably replaced the first's.");
            trial.expect(
                second, ACTIVE, "The first customer's callback probably spent both handshakes.");
          });

  static final Scenario EXPIRED_CODE =
      new Scenario(
          "expired-code",
          Round.PLAIN,
          "lets a short-lived handshake expire, and connects the customer again",
          "the customer gets a new code",
          new Advice(
              "A customer who comes back after an hour meets an error page, and cannot sign up.",
              "Ask for a new handshake on each click, or once the stored one is past its"
                  + " expiresAt.",
              "expiresAt decides when a code expires, also if that is sooner than in an hour."),
          trial -> {
            Customer customer = trial.newCustomer();
            trial.tredict(
                "gives the next handshake only a second",
                mock -> mock.on(INIT_REGISTER_HANDSHAKE).once().expireIn(SHORT_LIFE));
            // A backend may well refuse a handshake that is about to expire.
            boolean connected = customer.tryToConnect();
            trial.tredictBehavesAgain();
            trial.pause(SHORT_LIFE.plus(SURELY_PAST));
            MockHandshake again = customer.connect();
            if (again.state().equals("expired")) {
              throw trial.failed("The backend sent the customer to the form with an expired code.");
            }
            if (!connected) {
              trial.remark("The backend did not use the short-lived one at all.");
            }
          });

  static final Scenario OTHER_SITE =
      new Scenario(
          "other-site",
          Round.PLAIN,
          "comes back from the form without SameSite=Strict cookies, as a browser does from"
              + " Tredict's site",
          "the athlete becomes active",
          new Advice(
              "It works on localhost. In production, customers arrive without their session.",
              "Give the cookie that the landing page needs SameSite=Lax.",
              "Your site is not under Tredict's domain."),
          trial -> {
            Customer customer = trial.connectedCustomer();
            Athlete athlete = trial.newAthlete();
            boolean strict = customer.hasStrictCookies();
            customer.openFromTredictsSite(customer.fillInTheForm(athlete));
            trial.expect(
                athlete,
                ACTIVE,
                strict
                    ? "The landing page probably needs a cookie that has SameSite=Strict."
                    : "No cookie is strict, so something that an earlier scenario left is probably"
                        + " in the way, such as a list entry that lacks a field.");
          });

  private Onboardings() {}
}
