package io.tredictkit.links.internal.model;

import io.tredictkit.client.internal.doubt.Change;

/** What only the event list can say about an athlete. The names are stored. */
public enum OpenQuestion {
  NONE,
  /** A customer has named the id, and it may be that of a stranger who is active. */
  UNCHECKED,
  /** The athlete is the customer's, and may have changed at Tredict since the last look. */
  UNSURE,
  /** An activation may be on its way, or may have happened. */
  ACTIVATION_SENT,
  /** A removal may be on its way, or may have happened. */
  REMOVAL_SENT,
  /** An activation was refused, by Tredict or by a gateway. */
  ACTIVATION_REFUSED,
  /** A removal was refused, by Tredict or by a gateway. */
  REMOVAL_REFUSED;

  static OpenQuestion sent(Change change) {
    return change == Change.ACTIVATION ? ACTIVATION_SENT : REMOVAL_SENT;
  }

  static OpenQuestion refused(Change change) {
    return change == Change.ACTIVATION ? ACTIVATION_REFUSED : REMOVAL_REFUSED;
  }

  public boolean isDoubt() {
    return this == ACTIVATION_SENT || this == REMOVAL_SENT;
  }

  boolean isRefusal() {
    return this == ACTIVATION_REFUSED || this == REMOVAL_REFUSED;
  }

  boolean isAboutARemoval() {
    return this == REMOVAL_SENT || this == REMOVAL_REFUSED;
  }
}
