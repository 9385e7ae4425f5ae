package io.tredictkit.client.internal.http;

import com.google.gson.stream.JsonReader;
import io.tredictkit.client.StatusException;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import io.tredictkit.client.TredictListener;
import io.tredictkit.client.TredictListener.Event;
import io.tredictkit.client.TredictListener.Outcome;
import java.util.function.Function;
import java.util.function.Supplier;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** What surrounds every attempt: the shared pause before it, and the listener after it. */
public record Sender(
    HttpUrl baseUrl, Transport transport, RatePause pause, TredictListener listener) {
  /**
   * Sends an activation or a removal, once.
   *
   * @param afterThePause runs right before the request goes, and may throw to stop it
   * @return the failure, or null after a success
   */
  public @Nullable TredictException send(
      ApiRequest request, CallContext context, Runnable afterThePause) {
    try {
      attempt(
          request,
          context,
          afterThePause,
          () -> {
            transport.send(request, context);
            return true;
          });
      return null;
    } catch (TredictException failure) {
      return failure;
    }
  }

  public <T> T fetch(
      ApiRequest request, boolean pooled, CallContext context, Function<JsonReader, T> parser) {
    return attempt(
        request, context, () -> {}, () -> transport.fetch(request, pooled, context, parser));
  }

  private <T> T attempt(
      ApiRequest request, CallContext context, Runnable afterThePause, Supplier<T> exchange) {
    if (context.gaveUp()) {
      throw Failures.givenUp(request.toString(), context);
    }
    try (RatePause.Ticket ticket = pause.enter(request, context)) {
      afterThePause.run();
      Log.ifFails("listener", () -> listener.requestStarted(request.operation()));
      long start = System.nanoTime();
      T result;
      try {
        result = exchange.get();
      } catch (TredictException failure) {
        ticket.ended(failure);
        report(request, context, start, failure);
        throw failure;
      }
      ticket.ended(null);
      report(request, context, start, null);
      return result;
    }
  }

  private void report(
      ApiRequest request, CallContext context, long start, @Nullable TredictException failure) {
    Log.ifFails(
        "listener",
        () ->
            listener.requestEnded(
                new Event(
                    request.operation(),
                    context.countAttempt(request.operation()),
                    outcome(failure),
                    CallContext.since(start),
                    failure)));
  }

  private static Outcome outcome(@Nullable TredictException failure) {
    if (failure == null) {
      return Outcome.SUCCESS;
    }
    if (failure instanceof TransportException lost) {
      return lost.wasSent() ? Outcome.NO_ANSWER : Outcome.NOT_SENT;
    }
    if (!(failure instanceof StatusException answer) || answer.status() < 400) {
      return Outcome.UNEXPECTED;
    }
    return switch (answer.status()) {
      case 408 -> Outcome.NO_ANSWER;
      case 429 -> Outcome.RATE_LIMITED;
      default -> answer.status() < 500 ? Outcome.REFUSED : Outcome.SERVER_ERROR;
    };
  }
}
