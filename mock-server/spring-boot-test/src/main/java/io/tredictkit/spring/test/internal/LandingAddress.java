package io.tredictkit.spring.test.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/** Where a test reaches the landing page. The host is localhost, as in Spring's test clients. */
final class LandingAddress {
  private LandingAddress() {}

  static URI of(String path, Environment settings) {
    if (!path.startsWith("/")) {
      throw new IllegalArgumentException(
          "landingPath must start with a slash, like /landing, but is \"" + path + "\"");
    }
    try {
      return new URI(site(settings) + path);
    } catch (URISyntaxException wrong) {
      throw new IllegalArgumentException("landingPath gives no address: " + wrong.getMessage());
    }
  }

  private static String site(Environment settings) {
    String port = settings.getProperty("local.server.port");
    if (port == null) {
      // MockMvc has no server, and ignores the context path.
      return "http://localhost";
    }
    return (hasTls(settings) ? "https" : "http") + "://localhost:" + port + contextPath(settings);
  }

  private static boolean hasTls(Environment settings) {
    boolean hasKey =
        Stream.of("server.ssl.bundle", "server.ssl.key-store", "server.ssl.certificate")
            .anyMatch(settings::containsProperty);
    return settings.getProperty("server.ssl.enabled", Boolean.class, hasKey);
  }

  private static String contextPath(Environment settings) {
    String reactive = settings.getProperty("spring.webflux.base-path", "");
    String path = settings.getProperty("server.servlet.context-path", reactive);
    String bare = path.strip().replaceAll("^/|/$", "");
    return bare.isEmpty() ? "" : "/" + bare;
  }
}
