package io.tredictkit.mock.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reaching a mock that runs elsewhere, and letting go of one. */
class ConnectIT {
  private static final URI RUNNING = TredictMock.shared().baseUrl();

  @Test
  void closeDeletesOnlyItsOwnPartnersAndLeavesTheMockRunning() throws Exception {
    MockPartner mine;
    try (var others = TredictMock.connect(RUNNING)) {
      MockPartner theirs = others.newPartner();
      try (var mock = TredictMock.connect(URI.create(RUNNING + "/"))) {
        mine = mock.newPartner();
      }

      assertThat(mine.baseUrl()).isEqualTo(RUNNING);
      assertThat(new Api(mine).get("event-list")).isEqualTo(401);
      assertThat(new Api(theirs).get("event-list")).isEqualTo(200);
    }
    assertThatThrownBy(mine::reset).hasMessageContaining("is closed");
  }

  @Test
  void closeStopsAStartedMockEvenAsItReportsAnUnarmedFault() {
    TredictMock mock = TredictMock.start();
    mock.newPartner().on(Operation.EVENT_LIST).once();

    assertThatThrownBy(mock::close).hasMessageContaining("never armed");
    mock.close();

    assertThatThrownBy(() -> TredictMock.connect(mock.baseUrl()))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("Cannot reach the Tredict mock at " + mock.baseUrl());
  }

  @Test
  void refusedSettingNamesItsFieldAndIsNoUnarmedFault() {
    try (var mock = TredictMock.connect(RUNNING)) {
      MockPartner partner = mock.newPartner();

      assertThatThrownBy(() -> partner.onAnyOperation().times(0).drop())
          .hasMessage("times must be at least 1 (400)");
      assertThatThrownBy(() -> mock.newPartner(p -> p.clientId(partner.clientId())))
          .hasMessageContaining("is taken");
      assertThatThrownBy(() -> partner.addUser(u -> u.email(null))).hasMessage("email is null");
    }
  }

  @Test
  void somethingElseAtTheAddressIsNamed() throws Exception {
    assertThatThrownBy(() -> TredictMock.connect(RUNNING.resolve("/user/partner")))
        .hasMessageContaining("/user/partner does not answer GET /_mock/health as the mock would");
    try (var proxy = new CheckingProxy(HttpServer.create(), RUNNING)) {
      var refusal =
          assertThrows(MockException.class, () -> TredictMock.connect(proxy.url(), "bad"));

      assertThat(refusal.status()).isEqualTo(401);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost:8480",
        "ftp://localhost",
        "http://a:pw@localhost",
        "http://localhost?x"
      })
  void oddAddressIsRefusedUnquoted(String address) {
    assertThatThrownBy(() -> TredictMock.connect(URI.create(address)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining(address);
  }

  @Test
  void tokenCannotAddAHeader() {
    assertThrows(IllegalArgumentException.class, () -> TredictMock.connect(RUNNING, "a\r\nX: y"));
  }

  @Test
  void httpsNeedsATrustedCertificateForTheRightHost(@TempDir Path temp) throws Exception {
    SSLContext tls = trustingANewCertificateForLocalhost(temp.resolve("keys.p12"));
    var server = HttpsServer.create();
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    SSLContext usual = SSLContext.getDefault();
    try (var proxy = new CheckingProxy(server, RUNNING)) {
      URI byAddress = URI.create(proxy.url().toString().replace("localhost", "127.0.0.1"));
      assertThatThrownBy(() -> TredictMock.connect(proxy.url(), CheckingProxy.TOKEN))
          .hasCauseInstanceOf(SSLHandshakeException.class);
      SSLContext.setDefault(tls);

      assertThatThrownBy(() -> TredictMock.connect(byAddress, CheckingProxy.TOKEN))
          .hasCauseInstanceOf(SSLHandshakeException.class);
      try (var mock = TredictMock.connect(proxy.url(), CheckingProxy.TOKEN)) {
        assertThat(new Api(RUNNING, mock.newPartner()).get("event-list")).isEqualTo(200);
      }
    } finally {
      SSLContext.setDefault(usual);
    }
  }

  private static SSLContext trustingANewCertificateForLocalhost(Path file) throws Exception {
    String password = "changeit";
    Jdk.run(
        "keytool",
        "-genkeypair -keyalg EC -dname CN=localhost -storepass " + password + " -keystore",
        file.toString());
    KeyStore store = KeyStore.getInstance(file.toFile(), password.toCharArray());
    var keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, password.toCharArray());
    var trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }
}
