package io.tredictkit.client;

import org.jspecify.annotations.Nullable;

/**
 * No complete answer arrived: no connection, a dropped one, a timeout, a deadline or an interrupt.
 */
public final class TransportException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final boolean sent;

  /** Makes one, such as for a test double to throw. {@code cause} may be null. */
  public TransportException(String message, @Nullable Throwable cause) {
    this(message, cause, true);
  }

  /** Makes one that says whether the request may have reached Tredict. */
  public TransportException(String message, @Nullable Throwable cause, boolean sent) {
    super(message, cause);
    this.sent = sent;
  }

  /** Returns false if Tredict has seen nothing of the request. */
  public boolean wasSent() {
    return sent;
  }
}
