package io.tredictkit.mock.junit;

/** Where an athlete stands with the partner. */
public enum UserState {
  /** Has an account and was never linked, so an activation is 403. */
  REGISTERED,
  /** Has finished a handshake, and waits to be activated. */
  LINKED,
  /** Is billed every month. */
  ACTIVE,
  /** Was removed, and needs a new handshake. */
  REMOVED,
  /** Has closed the account. Only {@link MockPartner#closeAccount} leads here. */
  DELETED
}
