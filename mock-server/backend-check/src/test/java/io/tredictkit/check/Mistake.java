package io.tredictkit.check;

import static io.tredictkit.check.internal.run.Outcome.FAILED;
import static io.tredictkit.check.internal.run.Outcome.TIMED_OUT;

import io.tredictkit.check.internal.run.Outcome;

/** A planted mistake, the scenario that must report it, and words that lead to it. */
enum Mistake implements Switch {
  NEVER_ACTIVATES("onboarding", TIMED_OUT, "was not activated"),
  ACTIVATES_TWICE("onboarding", FAILED, "second activation", "two-customers", "cancel"),
  ACTIVATES_WITH_POST("onboarding", TIMED_OUT, "POST activate-user/"),
  CUTS_THE_ID_SHORT("onboarding", TIMED_OUT, "-> 404"),
  CODE_IN_A_COOKIE("code-stays-private", FAILED, "cookie header"),
  CODE_IN_A_SIGNED_SESSION("code-stays-private", FAILED, "must be encrypted"),
  CODE_IN_THE_PAGE("code-stays-private", FAILED, "the body"),
  NEVER_COMPARES_THE_CODE("wrong-code", FAILED, "Compare the authorizationCode", "missing-code"),
  SLOW_JOB_TRUSTS_ANY_CODE("wrong-code", FAILED, "wrong authorizationCode"),
  COMPARES_ONLY_A_CODE_THAT_IS_THERE("missing-code", FAILED, "missing or empty"),
  COMPARES_ONLY_THE_START("missing-code", FAILED, "empty authorizationCode"),
  ACTIVATES_AFTER_AN_ERROR("error-redirect", FAILED, "has an error parameter"),
  NO_CODE_EQUALS_NO_HANDSHAKE("no-handshake", FAILED, "has no handshake"),
  ACTIVATES_ON_EVERY_LOAD(
      "lost-answer",
      FAILED,
      "came with the check's own reload",
      "reload",
      "spent-code",
      "error-after-effect",
      "la.*"),
  LOOKS_AT_THE_LIST_WITHOUT_A_LOCK("reload", FAILED, "atomic", "lagging-list"),
  NEVER_SPENDS_THE_CODE("spent-code", FAILED, "Spend the code on the first userId"),
  ONE_HANDSHAKE_FOR_ALL("two-customers", FAILED, "same handshake"),
  KEEPS_ONLY_THE_NEWEST_HANDSHAKE("two-customers", TIMED_OUT, "must not replace the first"),
  REUSES_AN_EXPIRED_HANDSHAKE("expired-code", FAILED, "used or expired"),
  REUSES_A_SPENT_HANDSHAKE("reconnect", FAILED, "used or expired"),
  STRICT_SESSION_COOKIE("other-site", TIMED_OUT, "SameSite=Lax"),
  GIVES_UP_AFTER_AN_ERROR("outage", TIMED_OUT, "let a job retry"),
  NEEDS_REMOVAL_DATES("outage", TIMED_OUT, "removalDates", "rate-limit"),
  LIBRARY_RESENDS("lost-answer", FAILED, "HTTP library resends", "lagging-list"),
  RETRIES_BLINDLY_AFTER_NO_ANSWER("lost-answer", FAILED, "Read the event list", "lagging-list"),
  RETRIES_BLINDLY_AFTER_A_500(
      "error-after-effect", FAILED, "read the event list", "late-activation"),
  SLOW_JOB_RETRIES_BLINDLY(
      "lost-answer", FAILED, "second activation", "error-after-effect", "la.*"),
  RELOAD_RETRIES_BLINDLY(
      "lost-answer", FAILED, "came with the check's own reload", "error-after-effect", "la.*"),
  HAMMERS_AFTER_A_429("rate-limit", FAILED, "ten calls for one athlete got 429"),
  HAMMERS_THE_LIST_AFTER_A_429("rate-limit", FAILED, "other calls got 429"),
  GIVES_UP_AFTER_A_429("rate-limit", TIMED_OUT, "After a 429, wait and retry"),
  NEVER_REMOVES("cancel", TIMED_OUT, "Call DELETE remove-user"),
  REMOVES_WITH_GET("cancel", TIMED_OUT, "-> 405"),
  RETRIES_A_REMOVAL_FOR_EVER("lost-removal", FAILED, "404 from remove-user as done"),
  FORGETS_A_FAILED_REMOVAL("removal-outage", TIMED_OUT, "The backend shows no error"),
  NEVER_ACTIVATES_AGAIN("reconnect", TIMED_OUT, "earlier activation"),
  TRUSTS_THE_LIST_AFTER_A_504("late-activation", FAILED, "only after a wait"),
  TRUSTS_THE_LIST_AFTER_NO_ANSWER("lagging-list", FAILED, "only after a wait");

  final String scenario;
  final Outcome outcome;
  final String words;

  /** A pattern for the scenarios that may notice it. All others must raise no alarm. */
  final String noticedBy;

  Mistake(String scenario, Outcome outcome, String words, String... also) {
    this.scenario = scenario;
    this.outcome = outcome;
    this.words = words;
    this.noticedBy = scenario + "|" + String.join("|", also);
  }
}
