package io.tredictkit.client;

/** Tredict's 403: the athlete has not finished a handshake with you. */
public final class NoHandshakeException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public NoHandshakeException(String message) {
    super(403, message);
  }
}
