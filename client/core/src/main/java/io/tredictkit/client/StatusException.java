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

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  @Nullable Duration askedWait() {
    return askedWait;
  }
}
