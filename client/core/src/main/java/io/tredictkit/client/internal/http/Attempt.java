package io.tredictkit.client.internal.http;

import static java.net.HttpURLConnection.HTTP_PROXY_AUTH;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Interceptor;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** One trip to the network, as a tag on its call's request. It cannot be made twice. */
final class Attempt {
  final CallContext context;

  private final AtomicBoolean sent = new AtomicBoolean();
  private volatile @Nullable Response answer;

  Attempt(CallContext context) {
    this.context = context;
  }

  /** A network interceptor: OkHttp calls it once it has a connection, and again for a resend. */
  static Response intercept(Interceptor.Chain chain) throws IOException {
    // From the call, because a user's interceptor may have built a request without our tag.
    Attempt attempt = requireNonNull(chain.call().request().tag(Attempt.class));
    // OkHttp's timer is another thread, which this one can outrun when a paused process wakes up.
    if (attempt.context.timeLeft().isNegative()) {
      throw new InterruptedIOException("timeout");
    }
    if (attempt.sent.getAndSet(true)) {
      throw new IOException("stopped the request from being sent a second time");
    }
    attempt.answer = null;
    Response answer = chain.proceed(chain.request());
    attempt.answer = answer;
    if (answer.code() == HTTP_PROXY_AUTH) {
      // The proxy has passed nothing on, so its authenticator may send the request again.
      attempt.sent.set(false);
    }
    // No setting stops OkHttp from resending after a 503 with "Retry-After: 0".
    return answer.newBuilder().removeHeader(RetryAfter.HEADER).build();
  }

  /** False means that Tredict has seen nothing: there was no connection, or a proxy refused. */
  boolean wasSent() {
    return sent.get();
  }

  /** The server's own status and headers, whatever an interceptor went on to make of them. */
  @Nullable Response answer() {
    return answer;
  }
}
