package io.tredictkit.client;

/** The answer was a 200, but its body is too large, or not what the spec describes. */
public final class InvalidResponseException extends TredictException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public InvalidResponseException(String message) {
    super(message, null);
  }

  static InvalidResponseException notTredicts(String problem) {
    return of(problem, "Check that the baseUrl leads to Tredict and not to a proxy's own page.");
  }

  static InvalidResponseException tooLarge(long limit) {
    return of(
        "the body is larger than maxResponseBytes, " + limit + " bytes",
        "If your event list has grown that long, raise the limit.");
  }

  private static InvalidResponseException of(String problem, String cure) {
    return new InvalidResponseException("The server answered 200, but " + problem + ". " + cure);
  }
}
