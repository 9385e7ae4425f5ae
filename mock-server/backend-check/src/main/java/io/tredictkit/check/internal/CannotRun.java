package io.tredictkit.check.internal;

import io.tredictkit.mock.junit.MockException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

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

  /** For what has gone wrong on another thread. */
  public static CannotRun from(Throwable failure) {
    Throwable cause =
        failure instanceof CompletionException && failure.getCause() != null
            ? failure.getCause()
            : failure;
    if (cause instanceof CannotRun known) {
      return known;
    }
    return cause instanceof MockException || cause instanceof UncheckedIOException
        ? new CannotRun("the mock failed: " + cause.getMessage())
        : new CannotRun(
            "it broke down",
            ": " + cause + " at " + Stream.of(cause.getStackTrace()).limit(3).toList());
  }

  public String forReports() {
    return forReports;
  }
}
