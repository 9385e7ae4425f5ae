package io.tredictkit.client;

/**
 * An activation may or may not have happened; the cause says why. Repeating it blindly could bill
 * the athlete twice, so call {@link TredictClient#ensureActive} a minute or more later.
 */
public final class ActivationUnknownException extends TredictException {
  private static final long serialVersionUID = 1L;

  ActivationUnknownException(TredictException cause, String whyUnsettled) {
    super(
        "The activation may or may not have happened: %s. Call ensureActive later. %s"
            .formatted(whyUnsettled, cause.getMessage()),
        cause);
  }
}
