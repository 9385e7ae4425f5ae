package io.tredictkit.check.internal.browser;

import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.Locale;
import java.util.stream.Stream;

/** A server, as an address names it. The usual names of this machine all count as one. */
record Origin(String host, int port) {
  Origin {
    host =
        host.toLowerCase(Locale.ROOT)
            .replaceFirst("^(127\\.0\\.0\\.1|\\[(::|(0:){7})1])$", "localhost");
  }

  /** Each as host:port. */
  Stream<String> names() {
    return (host.equals("localhost") ? Stream.of(host, "127.0.0.1", "[::1]") : Stream.of(host))
        .map(name -> name + ":" + port);
  }

  /** Such as http://localhost:3000. */
  static String address(URL url) {
    return url.getProtocol()
        + "://"
        + url.getHost()
        + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  static URL withPath(URL url, String path) {
    return toUrl(URI.create(address(url) + path));
  }

  static URL toUrl(URI address) {
    try {
      return address.toURL();
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
  }

  static Origin of(URL url) {
    return new Origin(url.getHost(), url.getPort() < 0 ? url.getDefaultPort() : url.getPort());
  }

  static Origin of(URI url) {
    int usual = url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    return new Origin(url.getHost(), url.getPort() < 0 ? usual : url.getPort());
  }
}
