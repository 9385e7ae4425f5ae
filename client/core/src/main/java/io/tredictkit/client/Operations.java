package io.tredictkit.client;

import io.tredictkit.client.internal.PartnerApi;
import java.time.Duration;
import java.util.function.Function;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okio.Buffer;

/** Each call as a series of attempts: the columns of the retry table. Blocks until it is over. */
final class Operations {
  private final HttpUrl baseUrl;
  private final Transport transport;
  private final RetryPolicy policy;
  private final SharedActivations shared = new SharedActivations();

  Operations(HttpUrl baseUrl, Transport transport, RetryPolicy policy) {
    this.baseUrl = baseUrl;
    this.transport = transport;
    this.policy = policy;
  }

  Handshake initRegisterHandshake(Caller caller) {
    return read(PartnerApi.initRegisterHandshake(baseUrl), ResponseBodies::handshake, caller);
  }

  EventList eventList(Caller caller) {
    return read(PartnerApi.eventList(baseUrl), ResponseBodies::eventList, caller);
  }

  void activateUser(String userId, Caller caller) {
    activate(userId, /* alwaysLookFirst= */ false, caller);
  }

  boolean ensureActive(String userId, Caller caller) {
    return shared.runOrJoin(
        userId,
        caller,
        () -> {
          if (isActive(userId, caller)) {
            return false;
          }
          activate(userId, /* alwaysLookFirst= */ true, caller);
          return true;
        });
  }

  void removeUser(String userId, Caller caller) {
    Request request = PartnerApi.removeUser(baseUrl, userId);
    boolean mayBeRemoved = false;
    for (int retries = 0; ; retries++) {
      try {
        transport.send(request, caller);
        return;
      } catch (TredictException failure) {
        if (mayBeRemoved && failure instanceof UserNotFoundException) {
          return;
        }
        mayBeRemoved |= Setback.of(failure).mayHaveTakenEffect();
        awaitRetryOrThrow(failure, retries, caller);
      }
    }
  }

  boolean ensureRemoved(String userId, Caller caller) {
    try {
      removeUser(userId, caller);
      return true;
    } catch (UserNotFoundException removedBefore) {
      return false;
    }
  }

  private <T> T read(Request request, Function<Buffer, T> parser, Caller caller) {
    for (int retries = 0; ; retries++) {
      // A pooled connection may be stale, and so may the next. Risk one only with a retry in hand.
      boolean pooled = retries == 0 && policy.maxRetries() > 0;
      try {
        return parser.apply(transport.fetch(request, pooled, caller));
      } catch (TredictException failure) {
        awaitRetryOrThrow(failure, retries, caller);
      }
    }
  }

  /**
   * With {@code alwaysLookFirst}, even a request that was turned away is repeated only after a new
   * look at the event list: a 429 may have come after the effect, or another process may have
   * activated the athlete during the wait.
   */
  private void activate(String userId, boolean alwaysLookFirst, Caller caller) {
    Request request = PartnerApi.activateUser(baseUrl, userId);
    for (int retries = 0; ; retries++) {
      try {
        transport.send(request, caller);
        return;
      } catch (TredictException failure) {
        if (!Setback.of(failure).mayHaveTakenEffect()) {
          awaitRetryOrThrow(failure, retries, caller);
          if (alwaysLookFirst && isActive(userId, caller)) {
            return;
          }
        } else if (tookEffect(userId, failure, retries, caller)) {
          return;
        } else if (!policy.allowsRetry(failure, retries)) {
          throw failure;
        }
      }
    }
  }

  /** Settles a doubtful activation by the event list, and throws if that does not settle it. */
  private boolean tookEffect(String userId, TredictException failure, int retries, Caller caller) {
    if (!pause(failure, retries, caller, "reading the event list")) {
      throw new ActivationUnknownException(failure, "the call was interrupted or cancelled");
    }
    try {
      if (isActive(userId, caller)) {
        return true;
      }
    } catch (RuntimeException unreadable) {
      var unknown = new ActivationUnknownException(failure, "the event list could not be read");
      unknown.addSuppressed(unreadable);
      throw unknown;
    }
    if (Setback.of(failure) != Setback.BROKE_OFF) {
      throw new ActivationUnknownException(
          failure, "the event list does not show it, but it may still be on its way");
    }
    return false;
  }

  private boolean isActive(String userId, Caller caller) {
    return eventList(caller).user(userId).filter(UserEvents::isActive).isPresent();
  }

  private void awaitRetryOrThrow(TredictException failure, int retries, Caller caller) {
    if (!policy.allowsRetry(failure, retries) || !pause(failure, retries, caller, "trying again")) {
      throw failure;
    }
  }

  private boolean pause(TredictException failure, int retries, Caller caller, String next) {
    Duration wait = policy.waitAfter(failure, retries);
    Log.debug(
        () -> "Waiting " + wait.toMillis() + " ms before " + next + ": " + failure.getMessage());
    return caller.waitsOut(wait);
  }
}
