package io.tredictkit.client;

import com.google.gson.stream.JsonReader;
import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.client.TredictListener.Outcome;
import io.tredictkit.client.Turns.Turn;
import io.tredictkit.client.Turns.Wish;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** What surrounds every attempt: the shared pause before it, and the listener after it. */
final class Sender {
  private final HttpUrl baseUrl;
  private final Transport transport;
  private final RatePause pause;
  private final TredictListener listener;
  private final RecentChanges changes;

  Sender(
      HttpUrl baseUrl,
      Transport transport,
      RatePause pause,
      TredictListener listener,
      RecentChanges changes) {
    this.changes = changes;
    this.baseUrl = baseUrl;
    this.transport = transport;
    this.pause = pause;
    this.listener = listener;
  }

  HttpUrl baseUrl() {
    return baseUrl;
  }

  /**
   * Sends the activation or the removal that a turn is for, once.
   *
   * @param afterThePause runs right before the request goes, and may throw to stop it
   * @return the failure, or null after a success
   */
  @Nullable TredictException send(Turn turn, Caller caller, Runnable afterThePause) {
    ApiRequest request =
        turn.wish == Wish.ACTIVATE
            ? ApiRequest.activation(baseUrl, turn.userId)
            : ApiRequest.removal(baseUrl, turn.userId);
    try {
      attempt(
          request,
          caller,
          afterThePause,
          () -> {
            caller.noteQuestion();
            transport.send(request, caller.timeLeft());
            return true;
          });
      changes.note(turn.userId);
      return null;
    } catch (TredictException failure) {
      if (Setback.of(failure).mayHaveTakenEffect()) {
        changes.note(turn.userId);
      }
      return failure;
    }
  }

  Duration timeToSettle(String userId) {
    return changes.timeLeft(userId);
  }

  <T> T fetch(ApiRequest request, boolean pooled, Caller caller, Function<JsonReader, T> parser) {
    return attempt(
        request,
        caller,
        () -> {},
        () -> transport.fetch(request, pooled, caller.timeLeft(), parser));
  }

  void awaitEndOfPause(ApiRequest request, Caller caller) {
    pause.awaitEnd(request, caller);
  }

  boolean hasReachedTredict() {
    return transport.hasReachedTredict();
  }

  private <T> T attempt(
      ApiRequest request, Caller caller, Runnable afterThePause, Supplier<T> exchange) {
    if (caller.gaveUp()) {
      throw TransportException.givenUp(request.toString(), caller);
    }
    try (RatePause.Ticket ticket = pause.enter(request, caller)) {
      afterThePause.run();
      Log.ifFails("listener", () -> listener.requestStarted(request.operation()));
      long start = System.nanoTime();
      T result;
      try {
        result = exchange.get();
      } catch (TredictException failure) {
        ticket.ended(failure);
        report(request, caller, start, failure);
        throw failure;
      }
      ticket.ended(null);
      report(request, caller, start, null);
      return result;
    }
  }

  private void report(
      ApiRequest request, Caller caller, long start, @Nullable TredictException failure) {
    Log.ifFails(
        "listener",
        () ->
            listener.requestEnded(
                new Event(
                    request.operation(),
                    caller.countAttempt(request.operation()),
                    outcome(failure),
                    Caller.since(start),
                    failure)));
  }

  private static Outcome outcome(@Nullable TredictException failure) {
    if (failure == null) {
      return Outcome.SUCCESS;
    }
    return switch (Setback.of(failure)) {
      case REFUSED -> Outcome.REFUSED;
      case TURNED_AWAY ->
          failure instanceof RateLimitException ? Outcome.RATE_LIMITED : Outcome.NOT_SENT;
      case BROKE_OFF, LOST ->
          failure instanceof ServerException ? Outcome.SERVER_ERROR : Outcome.NO_ANSWER;
      case UNEXPECTED -> Outcome.UNEXPECTED;
    };
  }
}
