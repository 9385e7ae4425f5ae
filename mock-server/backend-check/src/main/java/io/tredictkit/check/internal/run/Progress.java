package io.tredictkit.check.internal.run;

/** Follows a run, from any of its threads. */
public interface Progress {
  Progress NONE = new Progress() {};

  /** Comes again for a scenario that a late mistake fails after all. */
  default void ended(Result result) {}

  default void waiting(String what, String why) {}
}
