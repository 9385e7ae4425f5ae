package io.tredictkit.client;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The answer had a status other than 200. Each documented status has a subclass. */
public class StatusException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final @Nullable Duration askedWait;

  StatusException(int status, String message) {
    this(status, message, null);
  }

  StatusException(int status, String message, @Nullable Duration askedWait) {
    super(message, null);
    this.status = status;
    this.askedWait = askedWait;
  }

  /** Makes the exception that the client throws for a status, such as for a test double. */
  public static StatusException of(int status, String message) {
    if (status == 200 || status < 100 || status > 999) {
      throw new IllegalArgumentException(status + " is not the HTTP status of a failure");
    }
    return StatusExceptions.of(status, message, null);
  }

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  @Nullable Duration askedWait() {
    return askedWait;
  }
}
