package io.tredictkit.cli;

/** Something is wrong with the command or a file. The message says what, for the user. */
final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Mistake(String message) {
    super(message);
  }
}
