package io.tredictkit.client.internal.calls;

import static java.util.Objects.requireNonNull;

import io.tredictkit.client.ActivationUnknownException;
import io.tredictkit.client.BulkOutcome;
import io.tredictkit.client.EventList;
import io.tredictkit.client.SendOutcome;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.UserEvents;
import io.tredictkit.client.internal.calls.AthleteQueues.Place;
import io.tredictkit.client.internal.calls.RecentRequests.Memory;
import io.tredictkit.client.internal.doubt.Answer;
import io.tredictkit.client.internal.doubt.Change;
import io.tredictkit.client.internal.doubt.Knowledge;
import io.tredictkit.client.internal.doubt.PendingChange;
import io.tredictkit.client.internal.doubt.PendingChange.Step;
import io.tredictkit.client.internal.http.ApiRequest;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Sender;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One call's work for one athlete, while it is first in the queue. It takes the steps that its
 * {@link PendingChange} asks for, and remembers what comes of them for later calls.
 */
final class AthleteCall {
  final Place place;

  private final Sender sender;
  private final RecentRequests recent;
  private final PendingChange pending;
  private boolean wasListed;

  AthleteCall(Place place, boolean looksBeforeSending, SharedParts parts, Instant now) {
    // This call finds out for itself.
    place.foundActive = false;
    this.place = place;
    this.sender = parts.sender();
    this.recent = parts.recent();
    Memory memory = recent.about(place.userId, now);
    wasListed = memory.wasListed();
    pending = new PendingChange(place.change, looksBeforeSending, memory.knowledge());
  }

  Step next() {
    return pending.next();
  }

  Knowledge knowledge() {
    return pending.knowledge();
  }

  boolean isInDoubt() {
    return pending.isInDoubt();
  }

  @Nullable TredictException failure() {
    return pending.failure();
  }

  BulkOutcome outcome() {
    return pending.outcome();
  }

  /** Sends one request. Returns its failure, or null after a success. */
  @Nullable TredictException send(CallContext context) {
    Instant sentAt = recent.now();
    ApiRequest request =
        place.change == Change.ACTIVATION
            ? ApiRequest.activation(sender.baseUrl(), place.userId)
            : ApiRequest.removal(sender.baseUrl(), place.userId);
    TredictException failure = sender.send(request, context, this::guardNewLink);
    if (failure != null && failure.equals(pending.failure())) {
      // It is the guard's, and nothing was sent.
      giveUp(failure);
    } else {
      Instant now = recent.now();
      pending.answered(failure, sentAt, now.plus(recent.settleTime()));
      remember(pending.knowledge(), now);
    }
    return failure;
  }

  /** Its caller keeps its own record and judges a claim, so no doubt holds this request back. */
  SendOutcome sendOnce(CallContext context) {
    Knowledge before = knowledge();
    TredictException failure = send(context);
    if (failure == null) {
      return new SendOutcome.Done();
    }
    if (Answer.of(failure) == Answer.IN_DOUBT) {
      return new SendOutcome.InDoubt(failure);
    }
    remember(before, recent.now());
    return new SendOutcome.Refused(failure);
  }

  void looked(EventList list, Instant requestedAt) {
    UserEvents listed = list.users().get(place.userId);
    if (listed == null && wasListed) {
      pending.vanished();
      if (next() == Step.WAIT) {
        leaveInDoubt(
            "the athlete has left the event list, so their account is probably closed", null);
      }
    } else {
      wasListed = listed != null;
      pending.looked(listed, requestedAt);
    }
    remember(pending.knowledge(), requestedAt);
  }

  /** Ends without a success. During a doubt, the reason is only what kept it from being settled. */
  void giveUp(TredictException reason) {
    if (isInDoubt()) {
      leaveInDoubt("the call could not go on", reason);
    } else {
      pending.end(new BulkOutcome.Failed(reason));
    }
  }

  void leaveInDoubt(String why, @Nullable Throwable obstacle) {
    TredictException doubt = pending.failure();
    if (place.change == Change.ACTIVATION) {
      Instant retryAt = knowledge().settlesAt();
      String cause =
          doubt == null ? "An earlier request for this athlete is in doubt." : doubt.getMessage();
      doubt =
          new ActivationUnknownException(
              "The athlete may or may not be active: %s. Call ensureActive again at %s or later. %s"
                  .formatted(why, retryAt, cause),
              doubt,
              retryAt);
    }
    // In a bulk call, one failure can be both.
    if (obstacle != null && !obstacle.equals(doubt)) {
      requireNonNull(doubt).addSuppressed(obstacle);
    }
    pending.end(new BulkOutcome.InDoubt(requireNonNull(doubt)));
  }

  private void remember(Knowledge knowledge, Instant now) {
    recent.remember(place.userId, new Memory(knowledge, wasListed), now);
  }

  /** Throws the last failure in place of a removal's retry, if the athlete has come back since. */
  private void guardNewLink() {
    TredictException last = pending.failure();
    if (place.change == Change.REMOVAL && last != null && place.hasActivationBehind()) {
      last.addSuppressed(
          new IllegalStateException(
              "The removal was not tried again, because an activation has been called since."));
      throw last;
    }
  }
}
