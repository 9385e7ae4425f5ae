package io.tredictkit.client;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;

/** Sends a request once, and turns everything but a 200 into an exception. */
final class Transport {
  private final OkHttpClient http;
  private final String authorization;
  private volatile boolean closed;

  Transport(String authorization, Duration timeout) {
    this.authorization = authorization;
    this.http =
        new OkHttpClient.Builder()
            .retryOnConnectionFailure(false)
            .followRedirects(false)
            .addNetworkInterceptor(Attempt::intercept)
            // HTTP/2 would put a call on another call's connection.
            .protocols(List.of(Protocol.HTTP_1_1))
            .callTimeout(timeout)
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build();
  }

  /** For operations whose status is the whole answer: a 200 counts even if its body is lost. */
  void send(Request request) {
    exchange(request).close();
  }

  <T> T fetch(Request request, Function<Buffer, T> parser) {
    // Read first, parse second: Gson would report a body cut short as bad JSON.
    Buffer body = new Buffer();
    try (Response response = exchange(request)) {
      body.writeAll(response.body().source());
    } catch (IOException e) {
      throw TransportException.answerLost(describe(request), e);
    }
    return parser.apply(body);
  }

  void close() {
    closed = true;
    http.connectionPool().evictAll();
  }

  private Response exchange(Request request) {
    if (closed) {
      throw new IllegalStateException("This TredictClient is closed");
    }
    Attempt attempt = new Attempt();
    Request authorized =
        request
            .newBuilder()
            .header("Authorization", authorization)
            // A pooled connection that went stale would look like a lost answer.
            .header("Connection", "close")
            .tag(Attempt.class, attempt)
            .build();
    Response response;
    try {
      response = http.newCall(authorized).execute();
    } catch (IOException e) {
      throw attempt.wasSent()
          ? TransportException.answerLost(describe(request), e)
          : TransportException.notSent(describe(request), e);
    }
    if (response.code() == 200) {
      return response;
    }
    try (response) {
      throw StatusExceptions.of(describe(request), response, attempt.retryAfter());
    }
  }

  private static String describe(Request request) {
    return request.method() + " " + request.url();
  }
}
