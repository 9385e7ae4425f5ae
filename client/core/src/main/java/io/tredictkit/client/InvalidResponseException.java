package io.tredictkit.client;

/** The answer was a 200, but its body is too large, or not what the spec describes. */
public final class InvalidResponseException extends TredictException {
  private static final long serialVersionUID = 1L;

  InvalidResponseException(String problem) {
    this(problem, "Check that the baseUrl leads to Tredict and not to a proxy's own page.");
  }

  private InvalidResponseException(String problem, String cure) {
    super("The server answered 200, but " + problem + ". " + cure, null);
  }

  static InvalidResponseException tooLarge(long limit) {
    return new InvalidResponseException(
        "the body is larger than maxResponseBytes, " + limit + " bytes",
        "If your event list has grown that long, raise the limit.");
  }
}
