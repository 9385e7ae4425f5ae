package io.tredictkit.check.internal.browser;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.tredictkit.testing.Program;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.UUID;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Sites with a certificate that nobody has vouched for. */
final class SelfSigned {
  private static final String PASSWORD = "for-tests";
  private static SSLContext context;

  private SelfSigned() {}

  static Pages pages() throws Exception {
    var server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(context()));
    return new Pages(server);
  }

  private static synchronized SSLContext context() throws Exception {
    if (context == null) {
      Path file = Path.of("target", "self-signed-" + UUID.randomUUID() + ".p12");
      String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
      Program.run(
          new ProcessBuilder(
              keytool,
              "-genkeypair",
              "-keyalg",
              "EC",
              "-dname",
              "CN=shop",
              "-storepass",
              PASSWORD,
              "-keystore",
              file.toString()));
      var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(
          KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
      Files.delete(file);
      context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
    }
    return context;
  }
}
