package io.tredictkit.client;

/** The answer was a 200, but its body is larger than the client's {@code maxResponseBytes}. */
public final class ResponseTooLargeException extends InvalidResponseException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public ResponseTooLargeException(String message) {
    super(message);
  }
}
