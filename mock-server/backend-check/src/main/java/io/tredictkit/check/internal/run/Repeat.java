package io.tredictkit.check.internal.run;

import io.tredictkit.check.internal.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;

/** What a customer does again and again while nothing seems to happen, such as reloading. */
public final class Repeat {
  private static final Duration USUAL_INTERVAL = Duration.ofSeconds(10);

  /** A call that comes this soon after a reload has very likely come from it. */
  private static final Duration SOON = Duration.ofSeconds(1);

  private final String did;
  private final Session session;
  private final BooleanSupplier browserIsIdle;
  private final Runnable action;
  private final Duration interval;
  private Instant last;
  private int times;

  Repeat(String did, Session session, BooleanSupplier browserIsIdle, Runnable action) {
    this.did = did;
    this.session = session;
    this.browserIsIdle = browserIsIdle;
    this.action = action;
    Duration third = session.settings.waits().recovery().dividedBy(3);
    this.interval = third.compareTo(USUAL_INTERVAL) < 0 ? third : USUAL_INTERVAL;
    this.last = session.now();
  }

  /** Makes the first time due at once. */
  void beginNow() {
    last = session.now().minus(interval);
  }

  void ifDue() {
    if (!session.now().isBefore(last.plus(interval)) && browserIsIdle.getAsBoolean()) {
      last = session.now();
      times++;
      action.run();
    }
  }

  /** Says what part the customer had in the call that came at {@code success}. */
  String partIn(Instant success) {
    if (times == 0) {
      return "with no help from the customer";
    }
    return !success.isBefore(last.minusMillis(1)) && success.isBefore(last.plus(SOON))
        ? "and came when the customer " + did + ", so that was probably needed"
        : "and the customer " + did + " " + Text.count(times, "time") + " meanwhile";
  }
}
