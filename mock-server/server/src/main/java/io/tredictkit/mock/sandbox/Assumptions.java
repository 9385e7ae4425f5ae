package io.tredictkit.mock.sandbox;

/**
 * Switches for what Tredict does not document, where a wrong guess could cost a partner money.
 *
 * @param repeatActivationBills activating an active athlete assigns an extra month
 * @param codesReusable a code links any number of athletes until it expires
 * @param retryAfterHeader the rate limit says how long to wait
 * @param removedUserIsNotFound a removed athlete counts as unknown when activated
 */
public record Assumptions(
    boolean repeatActivationBills,
    boolean codesReusable,
    boolean retryAfterHeader,
    boolean removedUserIsNotFound) {

  public static final Assumptions DEFAULT = new Assumptions(false, false, true, false);
}
