package io.tredictkit.mock.launch;

import io.tredictkit.mock.launch.server.HttpCall;
import io.tredictkit.mock.launch.server.MockServer;
import io.tredictkit.mock.launch.settings.Address;
import java.io.IOException;
import java.net.NetworkInterface;
import java.net.URI;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.http.HttpHeaders;

/** Asks a mock on this machine whether it is up, for containers that have no curl. */
final class HealthCheck {
  private HealthCheck() {}

  /** With any {@code certificates} it speaks HTTPS. Throws unless the mock is up. */
  static void run(Address address, List<X509Certificate> certificates) throws IOException {
    try {
      if (!address.ip().isLoopbackAddress()
          && NetworkInterface.getByInetAddress(address.ip()) == null) {
        throw new IOException("that is not an address of this machine");
      }
      HttpCall.Answer answer = ask(address, certificates);
      if (answer.status() != 200 || !answer.body().contains("\"status\":\"ok\"")) {
        throw new IOException(
            answer.body().contains("requires TLS")
                ? "it speaks HTTPS, so add --tls-cert"
                : "the answer had the status " + answer.status() + ", and was not the mock's");
      }
    } catch (IOException e) {
      String cause =
          e.getCause() instanceof CertificateException
              ? "its certificate is not the one in --tls-cert"
              : e.getMessage();
      throw new IOException("no healthy mock at " + address + " (" + cause + ")", e);
    }
  }

  private static HttpCall.Answer ask(Address address, List<X509Certificate> certificates)
      throws IOException {
    // Trusts just these, whatever their names: a container's certificate is seldom for 127.0.0.1.
    SSLContext pinned =
        certificates.isEmpty()
            ? null
            : SslBundle.of(new PemSslStoreBundle(null, PemSslStore.of(certificates, null)))
                .createSslContext();
    Address byNumber = new Address(address.ip().getHostAddress(), address.ip(), address.port());
    URI health = URI.create((pinned == null ? "http://" : "https://") + byNumber + "/_mock/health");
    return new HttpCall(
            Duration.ofSeconds(3),
            Map.of(HttpHeaders.USER_AGENT, MockServer.HEALTH_CHECK_AGENT),
            pinned)
        .send("GET", health, "");
  }
}
