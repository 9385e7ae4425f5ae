package io.tredictkit.mock.web;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;

/**
 * Keeps web pages out of the control API. A page from another site gives itself away by its {@code
 * Origin} or, after DNS rebinding, by the {@code Host} it asks for.
 */
final class LocalCallers {
  // Matched as text. Resolving the name would be an outbound request, and is what rebinding fools.
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.[0-9]{1,3}){3}|\\[[0:]*:0{0,3}1]");

  private LocalCallers() {}

  static void checkHost(HttpServletRequest request) {
    if (!LOOPBACK.matcher(request.getServerName()).matches()) {
      throw new HttpRefusal(
          HttpStatus.FORBIDDEN,
          "the Host header names "
              + request.getServerName()
              + "; call the control API as localhost or 127.0.0.1, or use --control-token");
    }
  }

  static void checkOrigin(HttpServletRequest request) {
    String origin = request.getHeader(HttpHeaders.ORIGIN);
    if (origin != null && !isSameHostAndPort(origin, request)) {
      throw new HttpRefusal(
          HttpStatus.FORBIDDEN,
          "the Origin header names another site, "
              + origin
              + "; call the control API from a program, or use --control-token behind a proxy");
    }
  }

  private static boolean isSameHostAndPort(String origin, HttpServletRequest request) {
    try {
      URI uri = new URI(origin);
      int usualPort = "https".equalsIgnoreCase(uri.getScheme()) ? 443 : 80;
      return request.getServerName().equalsIgnoreCase(uri.getHost())
          && request.getServerPort() == (uri.getPort() < 0 ? usualPort : uri.getPort());
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
