package io.tredictkit.client;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.Authenticator;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * OkHttp, set up so that it never sends a request twice.
 *
 * @param pooled may reuse a connection
 * @param fresh opens a connection for each request, so a stale one cannot look like a lost answer
 * @param borrowed whether the pool belongs to the user
 */
record HttpClients(OkHttpClient pooled, OkHttpClient fresh, boolean borrowed) {
  /** Many servers close an idle connection after five seconds, and finding that costs a retry. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  private static final int IDLE_CONNECTIONS = 5;

  static HttpClients basedOn(@Nullable OkHttpClient users, Duration timeout) {
    OkHttpClient.Builder builder = users == null ? own() : users.newBuilder();
    // First, so that the user's network interceptors see the answer as it came.
    builder.networkInterceptors().add(0, Attempt::intercept);
    OkHttpClient pooled =
        builder
            .retryOnConnectionFailure(false)
            .followRedirects(false)
            .authenticator(Authenticator.NONE)
            .cache(null)
            .callTimeout(timeout)
            .build();
    OkHttpClient fresh =
        pooled
            .newBuilder()
            .connectionPool(new ConnectionPool(0, KEEP_ALIVE_SECONDS, TimeUnit.SECONDS))
            // HTTP/2 would put a call on another call's connection.
            .protocols(List.of(Protocol.HTTP_1_1))
            .build();
    return new HttpClients(pooled, fresh, users != null);
  }

  void close() {
    if (!borrowed) {
      pooled.connectionPool().evictAll();
    }
  }

  private static OkHttpClient.Builder own() {
    return new OkHttpClient.Builder()
        .connectionPool(new ConnectionPool(IDLE_CONNECTIONS, KEEP_ALIVE_SECONDS, TimeUnit.SECONDS))
        .connectTimeout(Duration.ZERO)
        .readTimeout(Duration.ZERO)
        .writeTimeout(Duration.ZERO);
  }
}
