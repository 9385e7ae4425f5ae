package io.tredictkit.check.internal.browser;

/** A step could not be done on the page that the backend showed. */
final class StepFailed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StepFailed(String message) {
    super(message);
  }
}
