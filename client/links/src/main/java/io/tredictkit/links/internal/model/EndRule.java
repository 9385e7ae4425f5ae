package io.tredictkit.links.internal.model;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * When a link with an end date is ended.
 *
 * @param early how much sooner that may be, if it saves a bill
 */
public record EndRule(Duration early) {
  /** The bill's time is an estimate, and the removal may need several tries. */
  private static final Duration AHEAD_OF_THE_BILL = Duration.ofHours(1);

  public Instant timeFor(Instant end, @Nullable LinkRow link, Instant now) {
    if (link == null || !link.isWanted() || !end.isAfter(now)) {
      return end;
    }
    Instant earliest = end.minus(early);
    Instant bill = link.athlete().nextBillAfter(Collections.max(List.of(earliest, now)));
    if (bill == null || bill.minus(AHEAD_OF_THE_BILL).isAfter(end)) {
      return end;
    }
    return Collections.max(List.of(earliest, bill.minus(AHEAD_OF_THE_BILL)));
  }
}
