package io.tredictkit.mock.launch.settings;

/** The user has asked for something that cannot be. The message is one line that says why. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Mistake(String message) {
    super(message, null, false, false);
  }
}
