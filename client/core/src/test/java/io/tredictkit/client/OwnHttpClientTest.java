package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.Authenticator;
import okhttp3.Cache;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A user's OkHttpClient keeps its settings, except those that would repeat an activation. */
class OwnHttpClientTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();

  static Stream<Named<OkHttpClient.Builder>> eagerClients() {
    return Stream.of(
        Named.of("OkHttp's defaults", http()),
        Named.of("an interceptor that retries", http().addInterceptor(twice(/* rebuild= */ false))),
        Named.of(
            "one that rebuilds the request", http().addInterceptor(twice(/* rebuild= */ true))),
        Named.of("a network interceptor that retries", http().addNetworkInterceptor(twice(false))),
        Named.of(
            "one that adds Retry-After",
            http()
                .addNetworkInterceptor(
                    c -> c.proceed(c.request()).newBuilder().header("Retry-After", "0").build())),
        Named.of("one that makes up a 503", http().addInterceptor(OwnHttpClientTest::offlinePage)),
        Named.of(
            "one that crashes",
            http()
                .addInterceptor(
                    chain -> {
                      chain.proceed(chain.request()).close();
                      throw new IllegalStateException("a bug");
                    })),
        Named.of(
            "one that lacks a class",
            http()
                .addInterceptor(
                    chain -> {
                      chain.proceed(chain.request()).close();
                      throw new NoClassDefFoundError("a library");
                    })));
  }

  @ParameterizedTest
  @MethodSource("eagerClients")
  void doubtfulActivationReachesTheNetworkOnce(OkHttpClient.Builder http) {
    for (Reply doubt : List.of(Reply.DROP, Reply.of(408, ""), Reply.of(307, "", "Location: /"))) {
      var client = using(http);
      server.requests.clear();
      server.first(doubt);
      server.answer(200, "{}");

      assertThatThrownBy(() -> client.activateUser("u1"))
          .isInstanceOf(ActivationUnknownException.class);
      assertThat(server.operations()).containsOnlyOnce("activate");
    }
  }

  @ParameterizedTest
  @MethodSource("eagerClients")
  void unavailableServerIsNotAskedAgainByOkHttp(OkHttpClient.Builder http) {
    server.answer(503, "", "Retry-After: 0");
    var client = server.builder().maxRetries(0).httpClient(http.build()).build();

    assertThatThrownBy(() -> client.activateUser("u1"))
        .isInstanceOf(ActivationUnknownException.class);
    assertThat(server.operations()).containsExactly("activate", "event");
  }

  @Test
  void refusalStaysARefusalBehindAnInterceptorThatRetries() {
    server.first(Reply.of(403, ""), Reply.INACTIVE);

    assertThatThrownBy(() -> using(http().addInterceptor(twice(false))).activateUser("u1"))
        .isInstanceOf(NoHandshakeException.class);
  }

  @Test
  void interceptorsRunButNeitherAuthenticatorNorCache(@TempDir File folder) throws IOException {
    var asked = new StringBuilder();
    try (var cache = new Cache(folder, 100_000)) {
      var client =
          using(
              http()
                  .cache(cache)
                  .authenticator((route, response) -> authenticate(asked, response))
                  .addInterceptor(
                      c -> c.proceed(c.request().newBuilder().header("A", "b").build())));
      server.first(Reply.of(200, "{}", "Cache-Control: max-age=600"), Reply.of(401, ""));

      client.eventList();

      assertThatThrownBy(client::eventList).isInstanceOf(InvalidCredentialsException.class);
    }
    assertThat(asked).isEmpty();
    assertThat(server.requests).hasSize(2).allMatch(head -> head.contains("A: b"));
  }

  @Test
  void errorAfterAnActivationsAnswerIsSettledByTheEventList() {
    server.first(Reply.OK, Reply.ACTIVE);
    Interceptor failing =
        chain -> {
          Response response = chain.proceed(chain.request());
          if (chain.request().url().encodedPath().contains("activate")) {
            response.close();
            throw new OutOfMemoryError("in an interceptor");
          }
          return response;
        };

    using(http().addInterceptor(failing)).activateUser("u1");

    assertThat(server.operations()).containsExactly("activate", "event");
  }

  @Test
  void proxyAuthenticatorIsAskedAndTheActivationPassesOnce() {
    Reply challenge = Reply.of(407, "", "Proxy-Authenticate: Basic");
    server.first(challenge, Reply.INACTIVE, challenge, Reply.OK);
    var client =
        behindProxy(
            (route, refused) ->
                refused.request().newBuilder().header("Proxy-Authorization", "Basic eDp5").build());

    assertThat(client.ensureActive("u1")).isTrue();

    assertThat(server.requests)
        .filteredOn(head -> head.contains("Proxy-Authorization: Basic eDp5"))
        .extracting(head -> head.get(0))
        .containsExactly(
            "GET http://127.0.0.1:9/user/partner/event-list HTTP/1.1",
            "GET http://127.0.0.1:9/user/partner/activate-user/u1 HTTP/1.1");
  }

  @Test
  void answerThatIsLostAfterTheProxysChallengeIsInDoubt() {
    server.first(Reply.of(407, "", "Proxy-Authenticate: Basic"), Reply.DROP);

    assertThat(behindProxy((route, refused) -> refused.request()).activateOnce("u1"))
        .isInstanceOf(SendOutcome.InDoubt.class);
  }

  @Test
  void proxyThatGetsNoCredentialsIsNamed() {
    server.answer(407, "", "Proxy-Authenticate: Basic");

    assertThatThrownBy(() -> behindProxy(Authenticator.NONE).activateUser("u1"))
        .isExactlyInstanceOf(StatusException.class)
        .hasMessageContaining("proxyAuthenticator");
  }

  @Test
  void timeoutAppliesToAClientThatHasNone() {
    var client =
        server
            .builder()
            .httpClient(http().readTimeout(Duration.ZERO).build())
            .timeout(Duration.ofMillis(100))
            .build();

    assertThatThrownBy(client::eventList).isInstanceOf(TransportException.class);
  }

  @Test
  void poolServesOnlyReadsAndOutlivesTheClient() throws IOException {
    server.answer(200, "{}");
    OkHttpClient http = http().build();
    try (var client = server.builder().httpClient(http).build()) {
      client.eventList();
      client.activateUser("u1");
    }

    http.newCall(new Request.Builder().url(server.url()).build()).execute().close();

    assertThat(server.connections).hasValue(2);
    assertThat(http.dispatcher().executorService().isShutdown()).isFalse();
  }

  private TredictClient using(OkHttpClient.Builder http) {
    return server.builder().httpClient(http.build()).build();
  }

  /** The scripted server plays the proxy, so nothing connects to the base URL. */
  private TredictClient behindProxy(Authenticator authenticator) {
    var address =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort());
    var http = http().proxy(new Proxy(Proxy.Type.HTTP, address)).proxyAuthenticator(authenticator);
    return server.builder().baseUrl("http://127.0.0.1:9").httpClient(http.build()).build();
  }

  private static OkHttpClient.Builder http() {
    return new OkHttpClient.Builder();
  }

  private static Request authenticate(StringBuilder asked, Response response) {
    asked.append(response.code());
    return response.request();
  }

  private static Interceptor twice(boolean rebuild) {
    return chain -> {
      Request request =
          rebuild ? new Request.Builder().url(chain.request().url()).build() : chain.request();
      try {
        Response response = chain.proceed(request);
        if (response.isSuccessful()) {
          return response;
        }
        response.close();
      } catch (IOException tryAgain) {
        // Below.
      }
      return chain.proceed(request);
    };
  }

  private static Response offlinePage(Interceptor.Chain chain) {
    try {
      return chain.proceed(chain.request());
    } catch (IOException offline) {
      return new Response.Builder()
          .request(chain.request())
          .protocol(Protocol.HTTP_1_1)
          .code(503)
          .message("Offline")
          .build();
    }
  }
}
