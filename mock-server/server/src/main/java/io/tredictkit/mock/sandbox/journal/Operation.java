package io.tredictkit.mock.sandbox.journal;

/** What a partner's backend can ask for. */
public enum Operation {
  INIT_REGISTER_HANDSHAKE,
  ACTIVATE_USER,
  REMOVE_USER,
  EVENT_LIST;

  public boolean takesUserId() {
    return this == ACTIVATE_USER || this == REMOVE_USER;
  }
}
