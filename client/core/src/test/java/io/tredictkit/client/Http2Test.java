package io.tredictkit.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A server with TLS that offers HTTP/2, as one in production would. */
class Http2Test {
  private static final HeldCertificate CERTIFICATE =
      new HeldCertificate.Builder().addSubjectAlternativeName("127.0.0.1").build();

  @AutoClose private final MockWebServer server = new MockWebServer();
  private final List<String> seen = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Void> testEnded = new CompletableFuture<>();
  private volatile int deadConnection = -1;

  @BeforeEach
  void start() throws IOException {
    var keys = new HandshakeCertificates.Builder().heldCertificate(CERTIFICATE).build();
    server.useHttps(keys.sslSocketFactory());
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) {
            seen.add(request.getVersion() + " on " + request.getConnectionIndex());
            if (request.getConnectionIndex() == deadConnection) {
              // This is the thread that reads the connection, so not even a ping is answered.
              testEnded.join();
            }
            return new MockResponse.Builder().body("{}").build();
          }
        });
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  @AfterEach
  void releaseTheServer() {
    testEnded.complete(null);
  }

  @Test
  void readsShareAnHttp2ConnectionAndEachChangeGetsItsOwn() {
    var client = trusting().build();

    assertThat(client.ensureActive("u1")).isTrue();
    assertThat(client.eventList().users()).isEmpty();
    assertThat(client.ensureRemoved("u1")).isTrue();

    assertThat(seen)
        .containsExactly("HTTP/2 on 0", "HTTP/1.1 on 1", "HTTP/2 on 0", "HTTP/1.1 on 2");
  }

  @Test
  void connectionThatDiesSilentlyHoldsUpOnlyTheFirstRead() {
    var client = trusting().timeout(Duration.ofSeconds(3)).build();
    client.eventList();
    deadConnection = 0;

    client.eventList();
    client.eventList();
    client.eventList();

    assertThat(seen)
        .containsExactly(
            "HTTP/2 on 0", "HTTP/2 on 0", "HTTP/1.1 on 1", "HTTP/2 on 2", "HTTP/2 on 2");
  }

  @Test
  void untrustedCertificateIsKnownToHaveActivatedNobody() {
    assertThatThrownBy(() -> builder().build().activateUser("u1"))
        .isInstanceOf(TransportException.class)
        .hasMessageContainingAll("was not sent", "SSLHandshakeException");
    assertThat(seen).isEmpty();
  }

  private TredictClient.Builder trusting() {
    var trust =
        new HandshakeCertificates.Builder()
            .addTrustedCertificate(CERTIFICATE.certificate())
            .build();
    return builder()
        .httpClient(
            new OkHttpClient.Builder()
                .sslSocketFactory(trust.sslSocketFactory(), trust.trustManager())
                .build());
  }

  private TredictClient.Builder builder() {
    return TredictClient.builder()
        .baseUrl("https://127.0.0.1:" + server.getPort())
        .credentials("acme", "secret")
        .maxRetryWait(Duration.ZERO);
  }
}
