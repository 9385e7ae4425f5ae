package io.tredictkit.mock.sandbox.partner;

import io.tredictkit.mock.sandbox.input.Refusal;
import java.util.stream.Stream;

/**
 * A switch for what Tredict does not document, where a wrong guess could cost a partner money. The
 * control API, the config file and the store all follow this list.
 */
public enum Assumption {
  /** Activating an active athlete assigns an extra month. */
  REPEAT_ACTIVATION_BILLS("repeatActivationBills", false),
  /** A code links any number of athletes until it expires. */
  CODES_REUSABLE("codesReusable", false),
  /** The rate limit says how long to wait. */
  RETRY_AFTER_HEADER("retryAfterHeader", true),
  /** A removed athlete counts as unknown when activated. */
  REMOVED_USER_IS_NOT_FOUND("removedUserIsNotFound", false),
  /** The monthly series starts with the link, and not with the activation. */
  LINK_BILLS("linkBills", false),
  /** A closed account leaves the event list, with its whole history. */
  CLOSED_ACCOUNTS_VANISH("closedAccountsVanish", false);

  private final String key;
  final boolean byDefault;

  Assumption(String key, boolean byDefault) {
    this.key = key;
    this.byDefault = byDefault;
  }

  public static Assumption withKey(String key) {
    return Stream.of(values())
        .filter(assumption -> assumption.key.equals(key))
        .findFirst()
        .orElseThrow(() -> Refusal.badInput(key, "is not an assumption that this mock knows"));
  }

  /** Its name in the control spec and in the store. */
  public String key() {
    return key;
  }
}
