package io.tredictkit.client;

/** Status 401: Tredict did not accept the client id and secret. */
public final class InvalidCredentialsException extends StatusException {
  private static final long serialVersionUID = 1L;

  InvalidCredentialsException(String message) {
    super(401, message);
  }
}
