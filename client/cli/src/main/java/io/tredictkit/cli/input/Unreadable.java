package io.tredictkit.cli.input;

/** The file of ids cannot be read for sure. The message follows the file's name. */
class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Unreadable(String message) {
    super(message);
  }
}
