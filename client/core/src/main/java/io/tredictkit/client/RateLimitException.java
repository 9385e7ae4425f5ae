package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Status 429: you sent too many requests. */
public final class RateLimitException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. {@code retryAfter} may be null. */
  public RateLimitException(String message, @Nullable Duration retryAfter) {
    super(429, message, retryAfter);
  }
}
