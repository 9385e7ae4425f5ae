package io.tredictkit.client.internal.calls;

import io.tredictkit.client.EventList;
import io.tredictkit.client.Handshake;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.internal.http.ApiRequest;
import io.tredictkit.client.internal.http.CallContext;
import io.tredictkit.client.internal.http.Sender;
import io.tredictkit.client.internal.json.JsonReading;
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

  Handshake handshake(CallContext context) {
    ApiRequest request = ApiRequest.handshake(sender.baseUrl());
    return withRetries(
        context, pooled -> sender.fetch(request, pooled, context, JsonReading::handshake));
  }

  EventList eventList(CallContext context) {
    return withRetries(context, pooled -> eventListOnce(pooled, context));
  }

  private EventList eventListOnce(boolean pooled, CallContext context) {
    ApiRequest request = ApiRequest.eventList(sender.baseUrl());
    if (context.isBulk()) {
      // It may wait longer than other calls would, and must not do so at the head of their read.
      sender.pause().awaitEnd(request, context);
    }
    return shared.read(
        request, context, () -> sender.fetch(request, pooled, context, JsonReading::eventList));
  }

  private <T> T withRetries(CallContext context, Function<Boolean, T> attempt) {
    Retries retries = new Retries(policy, context);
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
