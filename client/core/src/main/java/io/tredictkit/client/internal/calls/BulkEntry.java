package io.tredictkit.client.internal.calls;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.EventList;
import io.tredictkit.client.RateLimitException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.doubt.PendingChange.Step;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Failures;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One athlete in a bulk call. It leaves the athlete's queue as soon as it has an outcome. */
final class BulkEntry {
  final AthleteCall call;
  final CallContext context;

  private final Runnable whenDone;
  private int failures;

  BulkEntry(AthleteCall call, CallContext context, Runnable whenDone) {
    this.call = call;
    this.context = context;
    this.whenDone = whenDone;
  }

  /**
   * Lower goes first. Athletes who have failed go behind the others, and so do removals that are
   * probably not needed, so that a call which is run again gets on with what is left.
   */
  int rank() {
    boolean probablyDone = call.place.change == Change.REMOVAL && !call.knowledge().active();
    return 2 * failures + (probablyDone ? 1 : 0);
  }

  /** Not counting 429s. */
  int failures() {
    return failures;
  }

  void answered(@Nullable TredictException failure) {
    if (failure != null && call.next() != Step.END) {
      failures += failure instanceof RateLimitException ? 0 : 1;
      if (Answer.of(failure) == Answer.NOT_DONE && !Failures.mayPass(failure)) {
        call.giveUp(failure);
      }
    }
    finishIfEnded();
  }

  void looked(EventList list, Instant requestedAt, int maxRetries) {
    call.looked(list, requestedAt);
    if (call.next() == Step.SEND && failures > maxRetries) {
      call.giveUp(requireNonNull(call.failure()));
    }
    finishIfEnded();
  }

  /** The call behind it takes the doubt over, and should not wait for the settle time. */
  void makeWayIfFollowed() {
    if (call.place.followed.isDone()) {
      call.leaveInDoubt("another call for this athlete is waiting", null);
      finishIfEnded();
    }
  }

  /** {@code reason} is why the whole call ends early. The athlete's own failure says more. */
  void stop(TredictException reason) {
    TredictException own = call.failure();
    boolean cancelled = own instanceof TransportException lost && !lost.wasSent();
    call.giveUp(own == null || cancelled || call.isInDoubt() ? reason : own);
    finishIfEnded();
  }

  private void finishIfEnded() {
    if (call.next() == Step.END) {
      call.place.leave();
      whenDone.run();
    }
  }
}
