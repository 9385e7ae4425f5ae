package io.tredictkit.mock.sandbox.journal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that happened at the form. {@code userId} is the athlete, if one was known. */
public record Visit(Instant at, Kind kind, String registerCode, @Nullable String userId) {
  /** {@code EXPIRED} and {@code USED} say why the code was refused. */
  public enum Kind {
    OPENED,
    EXPIRED,
    USED,
    LINKED,
    FAILED,
    DECLINED
  }
}
