package io.tredictkit.client;

/** Status 403: the athlete has not finished a handshake with you. */
public final class NoHandshakeException extends StatusException {
  private static final long serialVersionUID = 1L;

  NoHandshakeException(String message) {
    super(403, message);
  }
}
