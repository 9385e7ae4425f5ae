package io.tredictkit.client;

/** The answer was a 200, but its body is not what the spec describes. */
public final class InvalidResponseException extends TredictException {
  private static final long serialVersionUID = 1L;

  InvalidResponseException(String problem) {
    super(
        "The server answered 200, but "
            + problem
            + ". Check that the baseUrl leads to Tredict and not to a proxy's own page.",
        null);
  }
}
