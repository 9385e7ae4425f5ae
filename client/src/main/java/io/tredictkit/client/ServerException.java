package io.tredictkit.client;

/** A 5xx status: Tredict, or a gateway before it, failed. */
public final class ServerException extends StatusException {
  private static final long serialVersionUID = 1L;

  ServerException(int status, String message) {
    super(status, message);
  }
}
