package io.tredictkit.client;

/**
 * An activation may or may not have happened; the cause says why. Repeating it blindly could bill
 * the athlete twice, so look at {@link UserEvents#isActive()} in the event list first.
 */
public final class ActivationUnknownException extends TredictException {
  private static final long serialVersionUID = 1L;

  ActivationUnknownException(TredictException cause) {
    super(
        "The athlete may or may not be active now: read the event list before you activate again. "
            + cause.getMessage(),
        cause);
  }
}
