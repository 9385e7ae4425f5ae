package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/**
 * An activation may or may not have happened; the cause says why. Repeating it blindly could bill
 * the athlete twice, so call {@link TredictClient#ensureActive} a minute or more later.
 */
public final class ActivationUnknownException extends TredictException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. {@code cause} may be null. */
  public ActivationUnknownException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  ActivationUnknownException(TredictException cause, String whyUnsettled) {
    super(
        "The activation may or may not have happened: %s. Call ensureActive later. %s"
            .formatted(whyUnsettled, cause.getMessage()),
        cause);
  }
}
