package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.rules.Breach;
import java.time.Instant;

/** The end of a story that has not passed. */
sealed interface Verdict {
  /**
   * A rule was broken for good, or until the time was up.
   *
   * @param acts how many of the story's acts had begun
   * @param limit the time limit then, in words
   */
  record Broken(Breach breach, int acts, String limit, Instant at) implements Verdict {}

  record Untried(Gap gap) implements Verdict {}

  /** The steps do not work in this browser. If there is no better one, the check cannot run. */
  record Stuck(CannotRun cause) implements Verdict {}
}
