package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.Text;
import java.net.URL;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/**
 * Keeps secrets and cookies out of the reports. Those quote no header and no body at all; this is
 * for the addresses and labels that they do quote.
 */
public final class Secrets {
  private static final String HIDDEN = "***";

  /** Hiding a shorter text, such as the cookie "lang=en", would garble every address. */
  private static final int SHORTEST = 6;

  private static final int LONGEST_QUOTE = 300;
  private static final Pattern QUERY_VALUE = Pattern.compile("(?<=^|&)([^&=]*=)?([^&]+)");
  private static final Pattern TOKEN = Pattern.compile(";[^/]*|(?<=/)(?=[^/;]*\\d)[^/;]{20,}");

  /** The longest first, so that no part of one is left. */
  private final Set<String> known =
      new ConcurrentSkipListSet<>(
          Comparator.comparing(String::length).reversed().thenComparing(Comparator.naturalOrder()));

  public void add(String secret) {
    if (secret.length() >= SHORTEST) {
      known.add(secret);
    }
  }

  /** Returns a backend's text as one short line without secrets. */
  public String hide(String text) {
    for (String secret : known) {
      text = text.replace(secret, HIDDEN);
    }
    return Text.line(
        text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
  }

  /**
   * Leaves out the values of a query but for Tredict's public ones, and what looks like a token.
   */
  String describe(URL url) {
    String query =
        url.getQuery() == null
            ? ""
            : "?" + QUERY_VALUE.matcher(url.getQuery()).replaceAll(pair -> shown(pair.group()));
    String port = url.getPort() < 0 ? "" : ":" + url.getPort();
    String path = TOKEN.matcher(url.getPath()).replaceAll(HIDDEN);
    return hide(url.getProtocol() + "://" + url.getHost() + port + path + query);
  }

  private static String shown(String pair) {
    return pair.matches("userId=.*|error=could_not_connect_athlete_to_partner|[A-Za-z]+=")
        ? "$0"
        : "$1" + HIDDEN;
  }
}
