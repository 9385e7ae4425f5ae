package io.tredictkit.mock.sandbox.journal;

import org.jspecify.annotations.Nullable;

/** A mistake in a partner's integration. {@code userId} is the athlete it concerns, if any. */
public record Finding(Kind kind, @Nullable String userId) {
  /** The mistakes that the mock can see. */
  public enum Kind {
    NEVER_ACTIVATED,
    ACTIVATED_TWICE,
    ACTIVATED_UNVERIFIED,
    IGNORED_RATE_LIMIT
  }

  /** Says what happened, and how to fix the integration. */
  public String message() {
    return switch (kind) {
      case NEVER_ACTIVATED ->
          userId
              + " finished a handshake and was never activated, so has no access to your plans."
              + " Call activate-user once the callback's authorizationCode matches. Store the"
              + " userId first, so that a failed activation can be tried again.";
      case ACTIVATED_TWICE ->
          userId
              + " was activated again while active, which Tredict might bill. Accept each callback"
              + " only once. After a lost answer or a 5xx, read event-list before you activate"
              + " again, and turn off your HTTP client's own retries for this GET.";
      case ACTIVATED_UNVERIFIED ->
          "Your backend tried to activate "
              + userId
              + " after a callback with an error, or without the right authorizationCode."
              + " Activate only if"
              + " there is no error parameter, and the code is the one that you stored with this"
              + " customer's handshake.";
      case IGNORED_RATE_LIMIT ->
          "Ten or more requests were refused with 429 in one window. After a 429, wait for as long"
              + " as Retry-After says, or back off exponentially without it, and limit the number"
              + " of attempts.";
    };
  }
}
