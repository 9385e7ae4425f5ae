package io.tredictkit.check.internal.browser.tab;

/** A kind of browser, shared by all customers. */
public interface Engine extends AutoCloseable {
  /** Costs next to nothing until its first tab is opened. */
  Profile newProfile();

  /** How many customers may have pages open at once. */
  int mostAtOnce();

  @Override
  default void close() {}
}
