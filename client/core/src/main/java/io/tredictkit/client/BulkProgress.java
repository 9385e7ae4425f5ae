package io.tredictkit.client;

/** Follows a bulk call, such as for a progress bar. */
@FunctionalInterface
public interface BulkProgress {
  /**
   * Runs on the calling thread each time that one more athlete has been dealt with, well or not. Do
   * not call the client from here. Anything that this throws is logged, and changes no outcome.
   *
   * @param done from 1 to {@code total}
   * @param total the number of different ids
   */
  void advanced(int done, int total);
}
