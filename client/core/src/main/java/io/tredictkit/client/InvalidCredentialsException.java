package io.tredictkit.client;

/** Status 401: Tredict did not accept the client id and secret. */
public final class InvalidCredentialsException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public InvalidCredentialsException(String message) {
    super(401, message);
  }
}
