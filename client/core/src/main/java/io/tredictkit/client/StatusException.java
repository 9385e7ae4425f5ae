package io.tredictkit.client;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer had a status other than 200. Each documented status has a subclass. */
public class StatusException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final @Nullable Duration retryAfter;

  StatusException(int status, String message) {
    this(status, message, null);
  }

  /** Makes one that is of no subclass, as for a gateway's 404. {@code retryAfter} may be null. */
  public StatusException(int status, String message, @Nullable Duration retryAfter) {
    super(message, null);
    this.status = status;
    this.retryAfter = retryAfter;
  }

  /** Makes the exception that the client throws for a status, such as for a test double. */
  public static StatusException of(int status, String message) {
    if (status == 200 || status < 100 || status > 999) {
      throw new IllegalArgumentException(status + " is not the HTTP status of a failure");
    }
    return of(status, message, null);
  }

  /** Like {@link #of(int, String)}, for an answer that may have a {@code Retry-After}. */
  public static StatusException of(int status, String message, @Nullable Duration retryAfter) {
    return switch (status) {
      case 400 -> new BadParameterException(message);
      case 401 -> new InvalidCredentialsException(message);
      case 403 -> new NoHandshakeException(message);
      case 404 -> new UserNotFoundException(message);
      case 429 -> new RateLimitException(message, retryAfter);
      default ->
          status >= 500
              ? new ServerException(status, message, retryAfter)
              : new StatusException(status, message, retryAfter);
    };
  }

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  /** Returns the wait that a readable {@code Retry-After} asked for. Tredict promises none. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }
}
