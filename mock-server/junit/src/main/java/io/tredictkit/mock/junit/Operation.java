package io.tredictkit.mock.junit;

/** The four operations of the Partner API. */
public enum Operation {
  /** {@code init-register-handshake}, which issues a pair of codes. */
  INIT_REGISTER_HANDSHAKE,
  /** {@code activate-user}, which starts monthly billing. */
  ACTIVATE_USER,
  /** {@code remove-user}, which ends it. */
  REMOVE_USER,
  /** {@code event-list}, which shows what was billed. */
  EVENT_LIST
}
