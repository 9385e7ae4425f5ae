package io.tredictkit.client;

/** Status 400: Tredict did not accept the request, or its user id. */
public final class BadParameterException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public BadParameterException(String message) {
    super(400, message);
  }
}
