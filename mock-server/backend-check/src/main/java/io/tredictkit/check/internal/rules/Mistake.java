package io.tredictkit.check.internal.rules;

import java.util.Locale;

/** The ways to break a rule, and what each would cost. */
public enum Mistake {
  ACTIVATED_TWICE(1, "You may be billed twice for one athlete."),
  FORGERY_ACCEPTED(
      1, "Anyone can type that address, and have you billed every month for a linked athlete."),
  CODE_LEAKED(1, "A customer can forge the callback for any linked athlete, and you pay for them."),
  NEVER_ACTIVATED(2, "The customer pays you and gets nothing."),
  DEAD_CODE(2, "The form refuses that code, so this customer cannot sign up."),
  CANNOT_CONNECT(2, "This customer cannot sign up."),
  STILL_BILLED(3, "You are billed every month for a customer who has left."),
  TWO_ATHLETES(3, "You are billed twice every month, and a cancellation may end only one bill."),
  CANNOT_CANCEL(3, "You are billed every month for a customer who wants to leave."),
  OTHERS_ATHLETE(4, "One customer can disconnect another, or have you billed again for them."),
  REMOVED_WRONGLY(4, "A paying customer loses their athlete, and has to connect again."),
  KEEPS_CALLING(
      5, "The retries use up your rate limit, and may strike if the customer comes back."),
  HAMMERS(5, "Retries without a wait use up the rate limit for all your customers.");

  /** Its number in the manual. */
  public final int rule;

  public final String cost;

  Mistake(int rule, String cost) {
    this.rule = rule;
    this.cost = cost;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
