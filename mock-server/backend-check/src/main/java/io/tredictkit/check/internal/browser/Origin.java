package io.tredictkit.check.internal.browser;

import java.net.URI;
import java.net.URL;
import java.util.Locale;

/** A server, as an address names it. The usual names of this machine all count as one. */
record Origin(String host, int port) {
  Origin {
    host =
        host.toLowerCase(Locale.ROOT)
            .replaceFirst("^(127\\.0\\.0\\.1|\\[(::|(0:){7})1])$", "localhost");
  }

  boolean isLocal() {
    return host.equals("localhost");
  }

  static Origin of(URL url) {
    return new Origin(url.getHost(), url.getPort() < 0 ? url.getDefaultPort() : url.getPort());
  }

  static Origin of(URI url) {
    int usual = url.getScheme().equalsIgnoreCase("https") ? 443 : 80;
    return new Origin(url.getHost(), url.getPort() < 0 ? usual : url.getPort());
  }
}
