package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/**
 * A call to Tredict failed, after any retries. A message is one line, and never holds your secret
 * or an {@code authorizationCode}.
 */
public abstract class TredictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TredictException(String message, @Nullable Throwable cause) {
    super(oneLine(message), cause);
  }

  /** For text that may come from a server or a file, and must not start a line of its own. */
  static String oneLine(String text) {
    return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", "?");
  }
}
