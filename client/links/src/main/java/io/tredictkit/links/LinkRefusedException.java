package io.tredictkit.links;

/** A call that does not fit what is stored, and has changed nothing. The message is for staff. */
public final class LinkRefusedException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  /** Why the call was refused. A later release may add more. */
  public enum Reason {
    /** The customer's subscription has ended. */
    NOT_ENTITLED,
    /** The customer is being erased. */
    BEING_ERASED,
    /** No table has the customer. */
    UNKNOWN_CUSTOMER,
    /** The customer has no link that is {@code ACTIVATING} or {@code ACTIVE}. */
    NO_LINK,
    /** The customer has a link that has not ended. */
    CUSTOMER_HAS_LINK,
    /** The athlete belongs to another customer. */
    ATHLETE_TAKEN,
    /** A customer or an athlete is in the list twice. */
    DUPLICATE
  }

  private final Reason reason;

  /** Makes one, such as for a test double to throw. */
  public LinkRefusedException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** Returns what to decide by. */
  public Reason reason() {
    return reason;
  }
}
