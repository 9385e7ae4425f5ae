package io.tredictkit.client;

/**
 * Tredict's 404: the athlete is unknown, or was removed before. An activation also throws it for an
 * athlete who has just left the event list.
 */
public final class UserNotFoundException extends StatusException {
  private static final long serialVersionUID = 1L;

  /** Makes one, such as for a test double to throw. */
  public UserNotFoundException(String message) {
    super(404, message);
  }
}
