package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A 5xx status: Tredict, or a gateway before it, failed. */
public final class ServerException extends StatusException {
  private static final long serialVersionUID = 1L;

  ServerException(int status, String message, @Nullable Duration retryAfter) {
    super(status, message, retryAfter);
  }
}
