package io.tredictkit.client;

import java.util.List;

/**
 * So many athletes would be removed that the ids are probably incomplete, or the wrong ones.
 * Nothing was changed. If the number is right, give it as {@code mostRemovals}.
 */
public final class TooManyRemovalsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] userIds;
  private final int activeAthletes;

  /** Makes one, such as for a test double to throw. */
  public TooManyRemovalsException(String message, List<String> userIds, int activeAthletes) {
    super(message);
    this.userIds = userIds.toArray(String[]::new);
    this.activeAthletes = activeAthletes;
  }

  /** Returns the athletes whose removal has to be confirmed. */
  public List<String> userIds() {
    return List.of(userIds);
  }

  /** Returns how many athletes are active in all. */
  public int activeAthletes() {
    return activeAthletes;
  }
}
