package io.tredictkit.client.internal.calls;

import static java.time.Duration.ZERO;

import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.doubt.PendingChange.Step;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Log;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;

/** Drives one athlete's activation or removal for a caller who may have a customer waiting. */
final class SingleCall {
  /** How long it looks for its request in the list, if the settle time is too long to wait out. */
  private static final Duration SHORT_PATIENCE = Duration.ofSeconds(2);

  private final AthleteCall call;
  private final CallContext context;
  private final SharedParts parts;
  private final Retries retries;

  // Since the last request:
  private boolean hasLooked;
  private int waits;
  private Duration waited = ZERO;

  SingleCall(AthleteCall call, CallContext context, SharedParts parts) {
    this.call = call;
    this.context = context;
    this.parts = parts;
    this.retries = new Retries(parts.policy(), context);
  }

  /** Returns whether this call changed the athlete, and throws if they are not as it wants. */
  boolean run() {
    try {
      while (call.next() != Step.END) {
        switch (call.next()) {
          case SEND -> send();
          case WAIT -> waitAndLook();
          default -> look();
        }
      }
    } catch (RuntimeException | Error failure) {
      if (!call.isInDoubt()) {
        throw failure;
      }
      call.leaveInDoubt("the event list could not be read", failure);
    }
    if (call.outcome() instanceof BulkOutcome.Failed failed) {
      throw failed.reason();
    }
    if (call.outcome() instanceof BulkOutcome.InDoubt doubt) {
      throw doubt.reason();
    }
    return call.outcome() instanceof BulkOutcome.Changed;
  }

  private void send() {
    TredictException last = call.failure();
    if (last != null && Answer.of(last) != Answer.NOT_DONE && !retries.take(last)) {
      throw last;
    }
    TredictException failure = call.send(context);
    hasLooked = false;
    waits = 0;
    waited = ZERO;
    if (failure != null && call.next() != Step.END && Answer.of(failure) == Answer.NOT_DONE) {
      retries.takeAndWaitOrThrow(failure);
    }
  }

  private void look() {
    Instant requestedAt = parts.recent().now();
    call.looked(parts.reads().eventList(context), requestedAt);
    hasLooked = true;
  }

  private void waitAndLook() {
    Duration wait = parts.policy().waitAfter(waits == 0 ? call.failure() : null, waits);
    if (hasLooked) {
      Duration left = patience().minus(waited);
      if (left.compareTo(ZERO) <= 0) {
        call.leaveInDoubt("the event list does not show the request yet", null);
        return;
      }
      wait = Collections.min(List.of(wait, left));
    }
    Log.waiting(wait, "reading the event list", call.failure());
    if (context.waitsOut(wait)) {
      waits++;
      waited = waited.plus(wait);
      look();
    } else {
      call.leaveInDoubt(context.whyItGaveUp(), null);
    }
  }

  private Duration patience() {
    Duration maxWait = parts.policy().maxWait();
    if (parts.recent().settleTime().compareTo(maxWait) <= 0) {
      return parts.recent().settleTime();
    }
    // A doubt that an earlier call left has had these looks already.
    return call.failure() == null ? ZERO : Collections.min(List.of(SHORT_PATIENCE, maxWait));
  }
}
