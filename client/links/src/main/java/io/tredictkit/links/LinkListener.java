package io.tredictkit.links;

/** Hears of changed links, and of what an operator should look at. */
@FunctionalInterface
public interface LinkListener {
  /**
   * Runs on one of the worker's threads, on the server that has the worker, and in no transaction.
   * A change is stored with its event, so the event follows the commit and outlasts a crash, after
   * which it may come twice. An exception is logged, and the event is not repeated for it.
   */
  void on(LinkEvent event);
}
