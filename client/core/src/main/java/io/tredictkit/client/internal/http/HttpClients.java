package io.tredictkit.client.internal.http;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.Authenticator;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** OkHttp, set up so that it never sends a request twice. It uses nothing newer than OkHttp 4. */
public final class HttpClients {
  /** Many servers close an idle connection after five seconds, and finding that costs a retry. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  private static final int IDLE_CONNECTIONS = 5;

  private final @Nullable ConnectionPool usersPool;
  private final OkHttpClient fresh;
  private volatile OkHttpClient pooled;

  public HttpClients(@Nullable OkHttpClient users, Duration timeout) {
    usersPool = users == null ? null : users.connectionPool();
    OkHttpClient.Builder builder = users == null ? own() : users.newBuilder();
    // First, so that the user's network interceptors see the answer as it came.
    builder.networkInterceptors().add(0, Attempt::intercept);
    pooled =
        builder
            .retryOnConnectionFailure(false)
            .followRedirects(false)
            .authenticator(Authenticator.NONE)
            .cache(null)
            .callTimeout(timeout)
            .build();
    fresh =
        pooled
            .newBuilder()
            .connectionPool(pool(0))
            // HTTP/2 would put a call on another call's connection.
            .protocols(List.of(Protocol.HTTP_1_1))
            .build();
  }

  /** May reuse a connection. */
  OkHttpClient pooled() {
    return pooled;
  }

  /** Opens a connection for each request, so that a stale one cannot look like a lost answer. */
  OkHttpClient fresh() {
    return fresh;
  }

  /**
   * Moves to a new pool. OkHttp keeps an HTTP/2 connection after a call has timed out on it, so a
   * dead one would hold up every read. Closing it could cut off the user's own calls.
   */
  void leavePool() {
    close();
    pooled = pooled.newBuilder().connectionPool(pool(IDLE_CONNECTIONS)).build();
  }

  public void close() {
    ConnectionPool pool = pooled.connectionPool();
    if (pool != usersPool) {
      pool.evictAll();
    }
  }

  private static OkHttpClient.Builder own() {
    return new OkHttpClient.Builder()
        .connectionPool(pool(IDLE_CONNECTIONS))
        .connectTimeout(Duration.ZERO)
        .readTimeout(Duration.ZERO)
        .writeTimeout(Duration.ZERO);
  }

  private static ConnectionPool pool(int idleConnections) {
    return new ConnectionPool(idleConnections, KEEP_ALIVE_SECONDS, TimeUnit.SECONDS);
  }
}
