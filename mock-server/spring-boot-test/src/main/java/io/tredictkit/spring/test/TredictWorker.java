package io.tredictkit.spring.test;

/** Takes the place of the links' background worker, which is off in a test. */
public interface TredictWorker {
  /**
   * Runs the worker on this thread until nothing is due: it activates, removes, reads the event
   * list and tells the listeners.
   *
   * <p>It neither waits nor moves the clock. A link whose request is in doubt, or that waits for a
   * retry or a rate limit, keeps its status: advance the partner's clock, and call this again.
   *
   * @throws AssertionError if work stays due, such as while the event list cannot be read. {@code
   *     TredictLinks.sync()} runs a single pass, and does not mind that.
   * @throws IllegalStateException in a transaction, or if the application has no links
   */
  void finish();
}
