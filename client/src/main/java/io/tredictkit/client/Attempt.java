package io.tredictkit.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** One trip to the network, as a tag on its request. It cannot be made twice. */
final class Attempt {
  private static final String RETRY_AFTER = "Retry-After";

  /** About 31 years. Anything longer means the same, and would overflow a caller's arithmetic. */
  private static final long LONGEST_WAIT_SECONDS = 999_999_999;

  private volatile boolean sent;
  private volatile @Nullable Duration retryAfter;

  /** A network interceptor: OkHttp calls it once it has a connection, and again for a resend. */
  static Response intercept(Interceptor.Chain chain) throws IOException {
    Attempt attempt = requireNonNull(chain.request().tag(Attempt.class));
    if (attempt.sent) {
      throw new IOException("stopped OkHttp from sending the request a second time");
    }
    attempt.sent = true;
    Response response = chain.proceed(chain.request());
    attempt.retryAfter = parseRetryAfter(response.headers());
    // No setting stops OkHttp from resending after a 503 with "Retry-After: 0".
    return response.newBuilder().removeHeader(RETRY_AFTER).build();
  }

  /** False means that no connection was made, so the server has seen nothing. */
  boolean wasSent() {
    return sent;
  }

  @Nullable Duration retryAfter() {
    return retryAfter;
  }

  private static @Nullable Duration parseRetryAfter(Headers headers) {
    String text = headers.get(RETRY_AFTER);
    if (text != null && text.matches("[0-9]+")) {
      return Duration.ofSeconds((long) Math.min(Double.parseDouble(text), LONGEST_WAIT_SECONDS));
    }
    Instant date = headers.getInstant(RETRY_AFTER);
    if (date == null) {
      return null;
    }
    Instant now = Instant.now();
    return date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
  }
}
