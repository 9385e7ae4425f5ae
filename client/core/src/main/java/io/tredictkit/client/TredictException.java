package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/**
 * A call to Tredict failed, after any retries. A message is one line, and never holds your secret
 * or an {@code authorizationCode}.
 */
public abstract class TredictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TredictException(String message, @Nullable Throwable cause) {
    super(Log.oneLine(message), cause);
  }
}
