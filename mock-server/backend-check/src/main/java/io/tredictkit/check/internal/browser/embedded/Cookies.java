package io.tredictkit.check.internal.browser.embedded;

import io.tredictkit.check.internal.browser.tab.Hosts;
import java.net.URL;
import java.time.Instant;
import java.util.Date;
import java.util.stream.Collectors;
import org.apache.http.client.CookieStore;
import org.apache.http.cookie.ClientCookie;
import org.apache.http.cookie.Cookie;
import org.apache.http.cookie.CookieOrigin;
import org.apache.http.cookie.CookieSpec;
import org.apache.http.cookie.MalformedCookieException;
import org.apache.http.message.BasicHeader;
import org.htmlunit.BrowserVersion;
import org.htmlunit.CookieManager;
import org.htmlunit.httpclient.HtmlUnitBrowserCompatCookieSpec;
import org.htmlunit.httpclient.HtmlUnitCookieStore;

/** HtmlUnit's cookies, with a real browser's rules for the secure and the strict ones. */
final class Cookies {
  private final CookieSpec rules = new HtmlUnitBrowserCompatCookieSpec(BrowserVersion.CHROME);
  private final CookieStore store;

  Cookies(CookieManager manager) {
    this.store = new HtmlUnitCookieStore(manager);
  }

  /** Empty if there are none. */
  String headerFor(URL url, boolean fromAnotherSite) {
    store.clearExpired(Date.from(Instant.now()));
    return store.getCookies().stream()
        .filter(cookie -> rules.match(cookie, origin(url)))
        .filter(cookie -> !(fromAnotherSite && isStrict(cookie)))
        .map(cookie -> cookie.getName() + "=" + cookie.getValue())
        .collect(Collectors.joining("; "));
  }

  void set(String header, URL url) {
    try {
      for (Cookie cookie : rules.parse(new BasicHeader("Set-Cookie", header), origin(url))) {
        rules.validate(cookie, origin(url));
        store.addCookie(cookie);
      }
    } catch (MalformedCookieException e) {
      // A browser drops it too.
    }
  }

  private static boolean isStrict(Cookie cookie) {
    return cookie instanceof ClientCookie parsed
        && "Strict".equalsIgnoreCase(parsed.getAttribute("samesite"));
  }

  /** Browsers trust localhost with a secure cookie, even without HTTPS. */
  private static CookieOrigin origin(URL url) {
    boolean secure = url.getProtocol().equals("https") || Hosts.isLocal(url.getHost());
    int port = url.getPort() < 0 ? url.getDefaultPort() : url.getPort();
    return new CookieOrigin(url.getHost(), port, url.getPath(), secure);
  }
}
