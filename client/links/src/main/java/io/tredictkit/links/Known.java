package io.tredictkit.links;

/** What the library knows of an athlete at Tredict. */
enum Known {
  /** Nothing: a customer has named the id, and it may be that of an athlete who is active. */
  UNCHECKED,
  /** The athlete is the customer's, and only the event list can say whether they are active. */
  UNSURE,
  INACTIVE,
  ACTIVE,
  /** An activation may be on its way, or may have happened. */
  ACTIVATION_SENT,
  /** A removal may be on its way, or may have happened. */
  REMOVAL_SENT;

  boolean isInDoubt() {
    return this == ACTIVATION_SENT || this == REMOVAL_SENT;
  }
}
