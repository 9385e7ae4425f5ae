package io.tredictkit.client.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import io.tredictkit.client.TransportException;
import io.tredictkit.client.TredictException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import okhttp3.Call;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.BufferedSource;

/** Makes one attempt at a request, and turns everything but Tredict's 200 into an exception. */
public final class Transport {
  private static final int CHUNK_BYTES = 8192;
  private static final int BYTE_ORDER_MARK = 0xFEFF;

  private final HttpClients http;
  private final String authorization;
  private final long maxResponseBytes;

  public Transport(HttpClients http, String authorization, long maxResponseBytes) {
    this.http = http;
    this.authorization = authorization;
    this.maxResponseBytes = maxResponseBytes;
  }

  /**
   * For operations whose status is the whole answer: a 200 counts even if its body is lost. Throws
   * nothing but a {@link TredictException}, which says whether the request was sent.
   */
  void send(ApiRequest request, CallContext context) {
    Attempt attempt = new Attempt(context);
    try (Response response = exchange(request, attempt, /* pooled= */ false)) {
      refuseWebPage(request, response.body().source());
    } catch (TredictException failure) {
      throw failure;
    } catch (RuntimeException | Error unforeseen) {
      throw failure(request, attempt, unforeseen);
    }
  }

  /** Reads the whole body before it is parsed: Gson would report one cut short as bad JSON. */
  <T> T fetch(
      ApiRequest request, boolean pooled, CallContext context, Function<JsonReader, T> parser) {
    Buffer body;
    try {
      body = download(request, pooled, context);
    } catch (TransportException lost) {
      if (pooled && lost.wasSent()) {
        http.leavePool();
      }
      throw lost;
    }
    try {
      return parser.apply(new JsonReader(new InputStreamReader(body.inputStream(), UTF_8)));
    } catch (IllegalArgumentException wrong) {
      throw Failures.notTredicts(String.valueOf(wrong.getMessage()));
    }
  }

  private Buffer download(ApiRequest request, boolean pooled, CallContext context) {
    Buffer body = new Buffer();
    try (Response response = exchange(request, new Attempt(context), pooled)) {
      BufferedSource unzipped = response.body().source();
      while (unzipped.read(body, CHUNK_BYTES) != -1) {
        if (body.size() > maxResponseBytes) {
          refuseWebPage(request, body);
          throw Failures.tooLarge(maxResponseBytes);
        }
      }
    } catch (IOException e) {
      throw Failures.answerLost(request, e);
    }
    refuseWebPage(request, body);
    return body;
  }

  private static void refuseWebPage(ApiRequest request, BufferedSource body) {
    if (startsWithATag(body.peek())) {
      throw Failures.notTredicts(request + " got a web page");
    }
  }

  private static boolean startsWithATag(BufferedSource body) {
    try {
      for (int read = 0; read < CHUNK_BYTES && !body.exhausted(); read++) {
        int character = body.readUtf8CodePoint();
        if (!Character.isWhitespace(character) && character != BYTE_ORDER_MARK) {
          return character == '<';
        }
      }
    } catch (IOException lost) {
      // The status has arrived, and is all that there is to go by.
    }
    return false;
  }

  private Response exchange(ApiRequest request, Attempt attempt, boolean pooled) {
    Request.Builder authorized =
        request
            .http()
            .newBuilder()
            .header("Authorization", authorization)
            .tag(Attempt.class, attempt);
    if (!pooled) {
      authorized.header("Connection", "close");
    }
    Call call = (pooled ? http.pooled() : http.fresh()).newCall(authorized.build());
    Duration timeLeft = attempt.context.timeLeft();
    if (timeLeft.toNanos() < call.timeout().timeoutNanos()) {
      call.timeout().timeout(Math.max(1, timeLeft.toNanos()), TimeUnit.NANOSECONDS);
    }
    Response response;
    try {
      response = call.execute();
    } catch (Exception e) {
      // Not only IOException. An interceptor's bug must not hide that an activation was sent, and
      // OkHttp lets an undeclared InterruptedException out while it connects.
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      Log.debug(() -> request + " failed with " + e.getClass().getName());
      throw failure(request, attempt, e);
    }
    Log.debug(() -> request + " was answered with " + response.code());
    if (response.code() == 200) {
      return response;
    }
    try (response) {
      boolean isClaim = response.code() == 403 || response.code() == 404;
      if (isClaim && startsWithATag(response.body().source())) {
        throw Failures.webPage(request, response.code());
      }
      // What the network said counts, whatever an interceptor has put in its place.
      throw attempt.wasSent()
          ? failure(request, attempt, new IOException("an interceptor answered " + response.code()))
          : Failures.status(request, response);
    }
  }

  private static TredictException failure(ApiRequest request, Attempt attempt, Throwable cause) {
    Response answer = attempt.answer();
    if (answer != null && answer.code() != 200) {
      return Failures.status(request, answer);
    }
    return attempt.wasSent()
        ? Failures.answerLost(request, cause)
        : Failures.notSent(request, cause);
  }
}
