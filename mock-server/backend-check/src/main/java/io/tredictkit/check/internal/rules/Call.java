package io.tredictkit.check.internal.rules;

import io.tredictkit.check.internal.story.Fault;
import java.time.Instant;
import java.util.Optional;

/**
 * A call of the backend that names an athlete.
 *
 * @param number its place in the mock's journal
 * @param status zero if the connection was dropped
 * @param fault the story's fault that struck it
 * @param isLateEffect whether this is no request, but the moment when an earlier one takes effect
 * @param listWasUnreliable whether the event list was failing or lagging at the time
 */
public record Call(
    long number,
    Instant at,
    String athlete,
    Kind kind,
    int status,
    Optional<Fault> fault,
    boolean isLateEffect,
    boolean listWasUnreliable) {

  public enum Kind {
    ACTIVATION,
    REMOVAL
  }

  /** Whether this is a request that Tredict carries out, now or later, if it can. */
  public boolean getsThrough() {
    return !isLateEffect && fault.map(Fault::letsThrough).orElse(status == 200);
  }

  /** Whether Tredict itself has refused it, so that the same request cannot do better. */
  public boolean isRefused() {
    return !isLateEffect && fault.isEmpty() && status / 100 == 4 && status != 429;
  }
}
