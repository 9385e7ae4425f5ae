package io.tredictkit.client;

/**
 * What {@link TredictApi#ensureAllActive} or {@link TredictApi#ensureAllRemoved} did for one
 * athlete.
 */
public sealed interface BulkOutcome {
  /** This call activated or removed the athlete. */
  record Changed() implements BulkOutcome {}

  /** There was nothing to do: the athlete was already active, or already removed or unknown. */
  record Unchanged() implements BulkOutcome {}

  /**
   * This call did not change the athlete.
   *
   * @param reason the athlete's last failure, or why the call stopped before it got to the athlete
   */
  record Failed(TredictException reason) implements BulkOutcome {}

  /**
   * A request may have taken effect, and the call ended before that was settled. Run it again.
   *
   * @param reason what left the doubt
   */
  record InDoubt(TredictException reason) implements BulkOutcome {}
}
