package io.tredictkit.client;

import java.io.InterruptedIOException;
import java.net.ProtocolException;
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

  private TransportException(String message, @Nullable Throwable cause, boolean sent) {
    super(message, cause);
    this.sent = sent;
  }

  static TransportException notSent(String call, Throwable cause) {
    return new TransportException(
        call + " was not sent (" + cause + "). Check the baseUrl and the network.", cause, false);
  }

  static TransportException givenUp(String call, Caller caller) {
    return new TransportException(
        call + " was not sent, because " + caller.whyItGaveUp() + ".",
        new InterruptedIOException(),
        false);
  }

  static TransportException answerLost(String call, Throwable cause) {
    // OkHttp quotes the bytes that it cannot parse, and they may hold an authorizationCode.
    Throwable safe =
        cause instanceof ProtocolException
            ? new ProtocolException("the answer is cut short or not HTTP")
            : cause;
    return new TransportException(
        call + " got no complete answer (" + safe + "). Tredict may have carried it out.",
        safe,
        true);
  }

  boolean wasSent() {
    return sent;
  }
}
