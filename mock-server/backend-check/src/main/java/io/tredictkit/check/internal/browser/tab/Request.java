package io.tredictkit.check.internal.browser.tab;

import java.net.URL;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What a tab wants to send. The names of its headers may be in any case. */
@SuppressWarnings("ArrayRecordComponent") // Requests are never compared.
public record Request(Kind kind, String method, URL url, Map<String, String> headers, byte[] body) {
  /** Images, fonts and style sheets are never requested. */
  public enum Kind {
    PAGE,
    /** A script's own request, by fetch or XMLHttpRequest. */
    FETCH,
    /** A script's file. */
    SCRIPT
  }

  public Request {
    Map<String, String> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.putAll(headers);
    headers = Collections.unmodifiableMap(anyCase);
  }

  public static Request page(URL url) {
    return new Request(Kind.PAGE, "GET", url, Map.of(), new byte[0]);
  }

  public boolean isGet() {
    return method.equals("GET");
  }

  /** Adds these headers, or replaces those of the same name. */
  public Request with(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(headers);
    all.putAll(more);
    return new Request(kind, method, url, all, body);
  }
}
