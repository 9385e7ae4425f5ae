package io.tredictkit.client;

/** The answer was a 200, but its body is too large, or not what the spec describes. */
public class InvalidResponseException extends TredictException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public InvalidResponseException(String message) {
    super(message, null);
  }
}
