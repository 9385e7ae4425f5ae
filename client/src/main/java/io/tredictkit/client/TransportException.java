package io.tredictkit.client;

import java.io.IOException;

/** No complete answer arrived: no connection, a dropped one, or a timeout. */
public final class TransportException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final boolean sent;

  private TransportException(String message, IOException cause, boolean sent) {
    super(message, cause);
    this.sent = sent;
  }

  static TransportException notSent(String call, IOException cause) {
    return new TransportException(
        call + " was not sent (" + cause + "). Check the baseUrl and the network.", cause, false);
  }

  static TransportException answerLost(String call, IOException cause) {
    return new TransportException(
        call + " got no complete answer (" + cause + "). Tredict may have carried it out.",
        cause,
        true);
  }

  @Override
  boolean mayHaveTakenEffect() {
    return sent;
  }
}
