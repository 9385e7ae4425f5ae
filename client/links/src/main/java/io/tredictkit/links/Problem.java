package io.tredictkit.links;

/**
 * Something that went wrong with a link or with the worker.
 *
 * @param kind what to decide by, such as which text a customer sees
 * @param message the details for an operator, on one line and with no secret or code
 */
public record Problem(Kind kind, String message) {
  /** The kinds of problem. A later release may add more. */
  public enum Kind {
    /**
     * An outage, a lost answer, a pause, or a refusal that the event list does not confirm. The
     * worker tries again.
     */
    UNAVAILABLE,
    /**
     * A setting is wrong, or something else answers in place of Tredict. No status changes
     * meanwhile.
     */
    MISCONFIGURED,
    /** Tredict answered 403: the athlete is not linked to you. */
    NO_HANDSHAKE,
    /** Tredict answered 404: it knows no such athlete. */
    UNKNOWN_ATHLETE,
    /** Tredict answered 400: it does not accept the id. */
    BAD_USER_ID,
    /** The athlete has closed their account, or was removed by something other than the library. */
    DISCONNECTED,
    /** The athlete is active or linked at Tredict, and belongs to none of your customers. */
    UNCLAIMED,
    /** A callback had the right code and was refused, so its athlete may be linked for nothing. */
    CALLBACK_REFUSED,
    /** The link has ended, and the event list shows the athlete as active all the same. */
    STILL_ACTIVE,
    /** The link is active, and the event list shows neither an activation nor a removal. */
    NOT_LISTED,
    /** The subscription was renewed after its end had removed the athlete. */
    RENEWED_TOO_LATE,
    /** Two states of a subscription have the same {@code asOf}. The later end counts. */
    CONFLICTING_STATES
  }
}
