package io.tredictkit.client;

/** The answer had a status other than 200. Each documented status has a subclass. */
public class StatusException extends TredictException {
  private static final long serialVersionUID = 1L;

  private final int status;

  StatusException(int status, String message) {
    super(message, null);
    this.status = status;
  }

  /** Returns the HTTP status. */
  public int status() {
    return status;
  }

  // A 408 may come from a proxy that had passed the request on, and a redirect may follow success.
  @Override
  boolean mayHaveTakenEffect() {
    return status < 400 || status == 408 || status >= 500;
  }
}
