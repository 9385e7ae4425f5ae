package io.tredictkit.mock.junit;

/**
 * What Tredict does not document, and where a wrong guess could cost you money. An integration
 * should pass its tests with both values of each.
 */
public enum Assumption {
  /** Activating an active athlete bills an extra month. False for a new partner. */
  REPEAT_ACTIVATION_BILLS("repeatActivationBills"),
  /** One code links any number of athletes until it expires. False for a new partner. */
  CODES_REUSABLE("codesReusable"),
  /** The rate limit's 429 has a {@code Retry-After} header. True for a new partner. */
  RETRY_AFTER_HEADER("retryAfterHeader"),
  /** Activating a removed athlete is 404 instead of 403. False for a new partner. */
  REMOVED_USER_IS_NOT_FOUND("removedUserIsNotFound"),
  /** The monthly bill starts with the link, and not the activation. False for a new partner. */
  LINK_BILLS("linkBills"),
  /** A closed account leaves the event list, with its whole history. False for a new partner. */
  CLOSED_ACCOUNTS_VANISH("closedAccountsVanish");

  final String field;

  Assumption(String field) {
    this.field = field;
  }
}
