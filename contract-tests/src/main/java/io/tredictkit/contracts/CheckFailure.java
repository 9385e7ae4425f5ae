package io.tredictkit.contracts;

/** A reason why contracts could not be checked, in words for the user. */
final class CheckFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CheckFailure(String message) {
    super(message);
  }
}
