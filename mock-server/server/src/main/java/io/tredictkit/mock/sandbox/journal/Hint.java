package io.tredictkit.mock.sandbox.journal;

import org.jspecify.annotations.Nullable;

/** Something worth a look that a test may do on purpose, and so is no {@link Finding}. */
public record Hint(Kind kind, @Nullable String userId) {
  /** What the mock hints at. */
  public enum Kind {
    WRONG_SECRET,
    ACTIVATED_AFTER_FORGERY,
    ACTIVATION_REFUSED,
    REMOVAL_REPEATED,
    EXPIRED_CODE_OPENED,
    REBILLED_AFTER_REMOVAL
  }

  /** Says what happened, and what to check. */
  public String message() {
    return switch (kind) {
      case WRONG_SECRET ->
          "A call had this clientId and a wrong clientSecret. Check that your backend reads the"
              + " secret of this partner, with no space or line break around it.";
      case ACTIVATED_AFTER_FORGERY ->
          userId
              + " was activated, though their latest callback had an error or not the right"
              + " authorizationCode. It worked because they were linked before. Check that the"
              + " activation did not follow from that callback.";
      case ACTIVATION_REFUSED ->
          "An activation of "
              + userId
              + " was refused with 403 or 404. Trying again will not help: the athlete needs a"
              + " new handshake, or the userId is wrong.";
      case REMOVAL_REPEATED ->
          "Three removals of "
              + userId
              + " got 404. That status means that nothing is billed, so treat it as done.";
      case EXPIRED_CODE_OPENED ->
          "The form was opened with an expired code. Start a new handshake each time that you"
              + " send a customer there, or check expiresAt before you use one again.";
      case REBILLED_AFTER_REMOVAL ->
          userId
              + " was removed and activated again within a month that was already billed, so you"
              + " pay for those days twice. Consider removing a customer only when their month"
              + " ends.";
    };
  }
}
