package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The athlete may or may not be active, because a request for them is in doubt. Call {@link
 * TredictApi#ensureActive} again at {@link #retryAt}. An earlier call on the same client is safe:
 * it reads the event list, and sends nothing while the doubt lasts.
 */
public final class ActivationUnknownException extends TredictException {
  private static final long serialVersionUID = 2L;

  private final Instant retryAt;

  /** Makes one that may be retried now, such as for a test double. {@code cause} may be null. */
  public ActivationUnknownException(String message, @Nullable Throwable cause) {
    this(message, cause, Instant.now());
  }

  /** Makes one with a {@link #retryAt}. {@code cause} may be null. */
  public ActivationUnknownException(String message, @Nullable Throwable cause, Instant retryAt) {
    super(message, cause);
    this.retryAt = requireNonNull(retryAt, "retryAt is null");
  }

  /** Returns when the settle time ends, on the client's clock. From then on, a repeat may send. */
  public Instant retryAt() {
    return retryAt;
  }
}
