package io.tredictkit.links;

/** Where a link stands. */
public enum LinkStatus {
  /** The customer was accepted, and Tredict has yet to confirm the activation. */
  ACTIVATING,
  /** The athlete is active, and billed monthly. */
  ACTIVE,
  /** The customer has cancelled, and Tredict has yet to confirm the removal. */
  REMOVING,
  /** The athlete is removed, and billing has ended. */
  REMOVED,
  /** The athlete could not be activated, or is no longer active. The link's problem says why. */
  NEEDS_HANDSHAKE
}
