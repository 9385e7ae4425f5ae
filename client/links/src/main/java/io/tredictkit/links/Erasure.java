package io.tredictkit.links;

/** What came of {@link TredictLinks#erase}. */
public enum Erasure {
  /** No table has the customer any more. */
  DONE,
  /** The worker erases the customer once it has removed their athlete and told the listeners. */
  PENDING,
  /** No table had the customer, so nothing has changed. */
  UNKNOWN_CUSTOMER
}
