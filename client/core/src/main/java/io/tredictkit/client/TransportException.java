package io.tredictkit.client;

import java.io.InterruptedIOException;
import java.net.ProtocolException;

/** No complete answer arrived: no connection, a dropped one, a timeout or an interrupt. */
public final class TransportException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final boolean sent;

  private TransportException(String message, Exception cause, boolean sent) {
    super(message, cause);
    this.sent = sent;
  }

  static TransportException notSent(String call, Exception cause) {
    return new TransportException(
        call + " was not sent (" + cause + "). Check the baseUrl and the network.", cause, false);
  }

  static TransportException givenUp(String call) {
    return new TransportException(
        call + " was not sent, because the call was interrupted or cancelled.",
        new InterruptedIOException(),
        false);
  }

  static TransportException answerLost(String call, Exception cause) {
    // OkHttp quotes the bytes that it cannot parse, and they may hold an authorizationCode.
    Exception safe =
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
