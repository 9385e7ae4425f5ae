package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tredictkit.mock.launch.settings.Address;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Proxy;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;

/** Asks a mock on this machine whether it is up, for containers that have no curl. */
final class HealthCheck {
  static final String USER_AGENT = "tredict-mock-health-check";

  private static final int TIMEOUT_MILLIS = 3_000;
  private static final int LONGEST_ANSWER = 4_096;
  private static final String REQUEST =
      "GET /_mock/health HTTP/1.0\r\nHost: localhost\r\nUser-Agent: " + USER_AGENT + "\r\n\r\n";
  private static final Pattern HEALTHY = Pattern.compile("(?s)HTTP/1\\.. 200.*\"status\":\"ok\".*");

  private HealthCheck() {}

  /** With any {@code certificates} it speaks HTTPS. Throws unless the mock is up. */
  static void run(Address address, List<X509Certificate> certificates) throws IOException {
    try {
      if (!address.ip().isLoopbackAddress()
          && NetworkInterface.getByInetAddress(address.ip()) == null) {
        throw new IOException("that is not an address of this machine");
      }
      String answer = ask(address, certificates);
      if (!HEALTHY.matcher(answer).matches()) {
        throw new IOException(
            answer.contains("requires TLS")
                ? "it speaks HTTPS, so add --tls-cert"
                : "the answer was \"" + answer.lines().findFirst().orElse("").strip() + "\"");
      }
    } catch (IOException | GeneralSecurityException e) {
      throw new IOException("no healthy mock at " + address + " (" + e.getMessage() + ")", e);
    }
  }

  private static String ask(Address address, List<X509Certificate> certificates)
      throws IOException, GeneralSecurityException {
    try (Socket plain = new Socket(Proxy.NO_PROXY)) {
      plain.connect(new InetSocketAddress(address.ip(), address.port()), TIMEOUT_MILLIS);
      plain.setSoTimeout(TIMEOUT_MILLIS);
      Socket socket = plain;
      if (!certificates.isEmpty()) {
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {new Pin(certificates)}, null);
        socket = tls.getSocketFactory().createSocket(plain, address.host(), address.port(), true);
      }
      socket.getOutputStream().write(REQUEST.getBytes(US_ASCII));
      return new String(socket.getInputStream().readNBytes(LONGEST_ANSWER), US_ASCII);
    }
  }

  /** Trusts just these, whatever their names: a container's certificate is seldom for 127.0.0.1. */
  private record Pin(List<X509Certificate> trusted) implements X509TrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      if (!trusted.contains(chain[0])) {
        throw new CertificateException("its certificate is not the one in --tls-cert");
      }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw new CertificateException("this side is the client");
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
