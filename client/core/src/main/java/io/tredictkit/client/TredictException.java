package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/**
 * A call to Tredict failed, after any retries. A message is one line, and never holds your secret
 * or an {@code authorizationCode}.
 */
public abstract class TredictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TredictException(String message, @Nullable Throwable cause) {
    // Parts of a message come from the server, and must not start a line of their own in a log.
    super(message.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?"), cause);
  }
}
