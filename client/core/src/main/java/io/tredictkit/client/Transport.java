package io.tredictkit.client;

import java.io.IOException;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.Source;

/** Makes one attempt at a request, and turns everything but a 200 into an exception. */
final class Transport {
  private static final int CHUNK_BYTES = 8192;

  private final HttpClients http;
  private final String authorization;
  private final long maxResponseBytes;

  Transport(HttpClients http, String authorization, long maxResponseBytes) {
    this.http = http;
    this.authorization = authorization;
    this.maxResponseBytes = maxResponseBytes;
  }

  /** For operations whose status is the whole answer: a 200 counts even if its body is lost. */
  void send(Request request, Caller caller) {
    exchange(request, /* pooled= */ false, caller).close();
  }

  /** Reads the whole body before anyone parses it: Gson would report one cut short as bad JSON. */
  Buffer fetch(Request request, boolean pooled, Caller caller) {
    Buffer body = new Buffer();
    try (Response response = exchange(request, pooled, caller)) {
      Source unzipped = response.body().source();
      while (unzipped.read(body, CHUNK_BYTES) != -1) {
        if (body.size() > maxResponseBytes) {
          throw InvalidResponseException.tooLarge(maxResponseBytes);
        }
      }
    } catch (IOException e) {
      throw TransportException.answerLost(describe(request), e);
    }
    return body;
  }

  private Response exchange(Request request, boolean pooled, Caller caller) {
    String call = describe(request);
    if (caller.gaveUp()) {
      throw TransportException.givenUp(call);
    }
    Attempt attempt = new Attempt();
    Request.Builder authorized =
        request.newBuilder().header("Authorization", authorization).tag(Attempt.class, attempt);
    if (!pooled) {
      authorized.header("Connection", "close");
    }
    Response response;
    try {
      response = (pooled ? http.pooled() : http.fresh()).newCall(authorized.build()).execute();
    } catch (Exception e) {
      // Not only IOException. An interceptor's bug must not hide that an activation was sent, and
      // OkHttp lets an undeclared InterruptedException out while it connects.
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      Log.debug(() -> call + " failed with " + e.getClass().getName());
      throw failure(call, attempt, e);
    }
    Log.debug(() -> call + " was answered with " + response.code());
    if (response.code() == 200) {
      return response;
    }
    try (response) {
      // What the network said counts, whatever an interceptor has put in its place.
      throw attempt.wasSent()
          ? failure(call, attempt, new IOException("an interceptor answered " + response.code()))
          : StatusExceptions.of(call, response);
    }
  }

  private static TredictException failure(String call, Attempt attempt, Exception cause) {
    Response answer = attempt.answer();
    if (answer != null && answer.code() != 200) {
      return StatusExceptions.of(call, answer);
    }
    return attempt.wasSent()
        ? TransportException.answerLost(call, cause)
        : TransportException.notSent(call, cause);
  }

  private static String describe(Request request) {
    return request.method() + " " + request.url();
  }
}
