package io.tredictkit.check.internal.browser;

import java.net.URL;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.http.HttpRequest;

/**
 * What a customer's requests carry beyond HtmlUnit's own cookies: the headers and cookies from a
 * {@code run} step. It also follows a real browser on secure and strict cookies, where HtmlUnit
 * does not.
 */
final class Identity {
  private final Secrets secrets;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> cookies = new LinkedHashMap<>();
  private final Set<String> strict = new HashSet<>();

  Identity(Secrets secrets) {
    this.secrets = secrets;
  }

  synchronized void addHeader(String name, String value) {
    Stream.of(value.split("[ ;=]", -1)).forEach(secrets::add);
    if (name.equalsIgnoreCase("Cookie")) {
      pairs(value).forEach(pair -> cookies.put(nameOf(pair), pair));
    } else if (name.equalsIgnoreCase("Set-Cookie")) {
      pairs(value).limit(1).forEach(pair -> cookies.put(nameOf(pair), pair));
    } else {
      headers.put(name, value);
    }
  }

  /** From now on, the newer cookie of this name counts. */
  synchronized void backendHasSet(String header, URL at) {
    String pair = pairs(header).findFirst().orElse("");
    String name = nameOf(pair);
    secrets.add(pair.substring(pair.indexOf('=') + 1).replace("\"", ""));
    // Browsers trust localhost with a secure cookie, even without HTTPS.
    if (header.matches("(?i).*;\\s*Secure\\s*(;.*)?")
        && Origin.of(at).isLocal()
        && !pair.endsWith(name + "=")) {
      cookies.put(name, pair);
    } else {
      cookies.remove(name);
    }
    if (header.matches("(?i).*;\\s*SameSite\\s*=\\s*Strict.*")) {
      strict.add(name);
    } else {
      strict.remove(name);
    }
  }

  synchronized boolean hasStrictCookies() {
    return !strict.isEmpty();
  }

  synchronized void applyTo(HttpRequest request, boolean fromAnotherSite) {
    headers.forEach(request::setHeader);
    Stream<String> stored =
        Stream.of(request.getHeaders("Cookie"))
            .flatMap(header -> pairs(header.getValue()))
            .filter(pair -> !cookies.containsKey(nameOf(pair)));
    List<String> all =
        Stream.concat(stored, cookies.values().stream())
            .filter(pair -> !(fromAnotherSite && strict.contains(nameOf(pair))))
            .toList();
    request.removeHeaders("Cookie");
    if (!all.isEmpty()) {
      request.setHeader("Cookie", String.join("; ", all));
    }
  }

  private static Stream<String> pairs(String header) {
    return Stream.of(header.split(";", -1)).map(String::strip).filter(pair -> !pair.isEmpty());
  }

  private static String nameOf(String pair) {
    return pair.split("=", 2)[0];
  }
}
