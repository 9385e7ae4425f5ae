package io.tredictkit.client;

/** What came of {@link TredictApi#activateOnce} or {@link TredictApi#removeOnce}. */
public sealed interface SendOutcome {
  /** Tredict answered 200. */
  record Done() implements SendOutcome {}

  /**
   * The request changed nothing: Tredict said no, or the request was not sent.
   *
   * @param reason a {@link RateLimitException} or a {@link TransportException} if trying again
   *     later may help
   */
  record Refused(TredictException reason) implements SendOutcome {}

  /**
   * The request may have taken effect, or may still do so. Wait, and read the event list before you
   * send an activation again.
   *
   * @param reason what came in place of a 200
   */
  record InDoubt(TredictException reason) implements SendOutcome {}
}
