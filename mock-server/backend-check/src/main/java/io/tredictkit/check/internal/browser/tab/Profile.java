package io.tredictkit.check.internal.browser.tab;

/** One customer's cookies and storage. */
public interface Profile extends AutoCloseable {
  Tab newTab(Gate gate);

  @Override
  default void close() {}
}
