package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/** A call to Tredict failed. No message holds your secret or an {@code authorizationCode}. */
public abstract class TredictException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  TredictException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }

  /** False only when Tredict has certainly not carried out the request. */
  boolean mayHaveTakenEffect() {
    return true;
  }
}
