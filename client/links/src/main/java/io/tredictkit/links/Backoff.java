package io.tredictkit.links;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** Waits that double. */
final class Backoff {
  private Backoff() {}

  /** Nothing before the first failure, then a second, then two, and so on. */
  static Duration after(int failures, Duration longest) {
    Duration wait = Duration.ofSeconds(failures < 1 ? 0 : 1L << Math.min(failures - 1, 30));
    return Collections.min(List.of(wait, longest));
  }
}
