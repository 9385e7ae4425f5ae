package io.tredictkit.check.internal;

/** The check cannot start or go on. The message is one line for the user. */
public final class CannotRun extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String forReports;

  public CannotRun(String message) {
    this(message, "");
  }

  /** {@code maybeSecret} ends the message in the terminal, and stays out of the reports. */
  public CannotRun(String message, String maybeSecret) {
    super(Text.line(message + maybeSecret));
    this.forReports = Text.line(message);
  }

  public String forReports() {
    return forReports;
  }
}
