package io.tredictkit.links;

/** Hears of changed links, and of what an operator should look at. */
@FunctionalInterface
public interface LinkListener {
  /**
   * Runs on the server that has the worker, after the commit and in no transaction. An event can
   * come twice. If this throws or takes over a minute, it gets the event again later, and that
   * customer's later changes wait for it. Other listeners and the worker go on.
   */
  void on(LinkEvent event);
}
