package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A 5xx status: Tredict, or a gateway before it, failed. */
public final class ServerException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. The status must be 500 or more. */
  public ServerException(int status, String message) {
    this(status, message, null);
    if (status < 500) {
      throw new IllegalArgumentException("status must be 500 or more, not " + status);
    }
  }

  ServerException(int status, String message, @Nullable Duration retryAfter) {
    super(status, message, retryAfter);
  }
}
