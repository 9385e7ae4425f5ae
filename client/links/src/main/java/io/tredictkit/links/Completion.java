package io.tredictkit.links;

/**
 * What came of a request to your landing page. A reload changes nothing, and gets the first outcome
 * for as long as that is true.
 */
public sealed interface Completion {
  /**
   * The athlete now belongs to the customer, and the worker will activate them.
   *
   * @param userId the athlete
   */
  record Accepted(String userId) implements Completion {}

  /**
   * The customer has an athlete already, and keeps them.
   *
   * @param userId the athlete whom the customer has
   */
  record AlreadyConnected(String userId) implements Completion {}

  /**
   * The athlete belongs to another customer.
   *
   * @param provisional whether Tredict has yet to confirm the other customer's claim, or their
   *     removal. The code is then not spent, and a reload is accepted once that link has ended.
   */
  record Taken(boolean provisional) implements Completion {}

  /**
   * Tredict could not link the athlete. Anyone can send such a request, and it changes nothing.
   *
   * @param error as given in the request, such as {@code could_not_connect_athlete_to_partner}
   */
  record Failed(String error) implements Completion {}

  /**
   * The request connects nobody.
   *
   * @param reason the first check that it failed
   */
  record Rejected(Reason reason) implements Completion {}

  /** Why a request was {@link Rejected}. */
  enum Reason {
    /** There is no {@code authorizationCode} or no {@code userId}. */
    MISSING_PARAMETER,
    /** One of the two is given more than once. */
    REPEATED_PARAMETER,
    /**
     * The code is not from a handshake that this customer began in the last seven days, or it is
     * used up and its outcome no longer holds.
     */
    WRONG_CODE,
    /** The {@code userId} is blank, too long or otherwise unusable. */
    BAD_USER_ID,
    /** The customer has cancelled since the handshake began. */
    CANCELLED,
    /** The customer's subscription has ended, so the worker removes the athlete again. */
    NOT_ENTITLED
  }
}
