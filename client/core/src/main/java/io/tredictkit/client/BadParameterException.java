package io.tredictkit.client;

/** Status 400: Tredict did not accept the user id. */
public final class BadParameterException extends StatusException {
  private static final long serialVersionUID = 1L;

  BadParameterException(String message) {
    super(400, message);
  }
}
