package io.tredictkit.mock.sandbox.athletes;

/** Where an athlete stands with the partner. */
public enum AthleteState {
  /** Has an account, and was never linked. */
  REGISTERED,
  /** Has finished a handshake, and waits to be activated. */
  LINKED,
  /** Is billed monthly. */
  ACTIVE,
  /** Was removed, and needs a new handshake. */
  REMOVED,
  /** Has closed the account. */
  DELETED
}
