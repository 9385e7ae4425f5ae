package io.tredictkit.client;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** The two operations that are safe to repeat, with their retries. */
final class Reads {
  private final Sender sender;
  private final RetryPolicy policy;
  private final SharedReads shared = new SharedReads();

  Reads(Sender sender, RetryPolicy policy) {
    this.sender = sender;
    this.policy = policy;
  }

  Handshake handshake(Caller caller) {
    ApiRequest request = ApiRequest.handshake(sender.baseUrl());
    return withRetries(
        caller, pooled -> sender.fetch(request, pooled, caller, JsonReading::handshake));
  }

  EventList eventList(Caller caller) {
    return withRetries(caller, pooled -> eventListOnce(pooled, caller));
  }

  /** The list, once it can be trusted to show what this client has sent for these athletes. */
  EventList settledList(List<String> userIds, Caller caller) {
    Duration wait =
        userIds.stream()
            .map(sender::timeToSettle)
            .reduce(Duration.ZERO, (a, b) -> a.compareTo(b) > 0 ? a : b);
    // A caller who gives up here is refused by the read.
    var unused = wait.isZero() || caller.waitsOut(wait);
    return eventList(caller);
  }

  Standing standing(String userId, Caller caller) {
    return Standing.in(settledList(List.of(userId), caller), userId);
  }

  Standing standingWithoutRetries(String userId, Caller caller) {
    return Standing.in(eventListOnce(/* pooled= */ false, caller), userId);
  }

  private EventList eventListOnce(boolean pooled, Caller caller) {
    ApiRequest request = ApiRequest.eventList(sender.baseUrl());
    if (caller.isBulk()) {
      // It may wait longer than other calls would, and must not do so at the head of their read.
      sender.awaitEndOfPause(request, caller);
    }
    caller.noteQuestion();
    return shared.read(
        request, caller, () -> sender.fetch(request, pooled, caller, JsonReading::eventList));
  }

  private <T> T withRetries(Caller caller, Function<Boolean, T> attempt) {
    Retries retries = new Retries(policy, caller);
    // A pooled connection may be stale, and so may the next. Risk one only with a retry in hand.
    for (boolean pooled = policy.maxRetries() > 0; ; pooled = false) {
      try {
        return attempt.apply(pooled);
      } catch (TredictException failure) {
        retries.takeAndWaitOrThrow(failure);
      }
    }
  }
}
