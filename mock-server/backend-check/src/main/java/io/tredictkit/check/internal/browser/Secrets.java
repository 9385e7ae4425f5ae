package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.Text;
import java.net.URL;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private final Set<String> known = ConcurrentHashMap.newKeySet();

  /** The secrets' lengths by their first characters, so that their number costs no time. */
  private final Map<String, Set<Integer>> lengths = new ConcurrentHashMap<>();

  public void add(String secret) {
    if (secret.length() >= SHORTEST && known.add(secret)) {
      lengths
          .computeIfAbsent(secret.substring(0, SHORTEST), start -> ConcurrentHashMap.newKeySet())
          .add(secret.length());
    }
  }

  /** Returns a backend's text as one short line without secrets. */
  public String hide(String text) {
    var shown = new StringBuilder();
    int hiddenUntil = 0;
    for (int at = 0; at < text.length() && shown.length() <= LONGEST_QUOTE; at++) {
      int end = endOfSecret(text, at);
      if (at >= hiddenUntil) {
        shown.append(end > at ? HIDDEN : text.substring(at, at + 1));
      }
      hiddenUntil = Math.max(hiddenUntil, end);
    }
    return Text.line(
        shown.length() > LONGEST_QUOTE
            ? shown.substring(0, LONGEST_QUOTE) + "..."
            : shown.toString());
  }

  /**
   * Leaves out the values of a query but for Tredict's public ones, and what looks like a token.
   */
  String describe(URL url) {
    String query =
        url.getQuery() == null
            ? ""
            : "?" + QUERY_VALUE.matcher(url.getQuery()).replaceAll(pair -> shown(pair.group()));
    String path = TOKEN.matcher(url.getPath()).replaceAll(HIDDEN);
    return hide(Origin.address(url) + path + query);
  }

  /** Of the longest one that starts here. Without one, it is the start. */
  private int endOfSecret(String text, int start) {
    String first = text.substring(start, Math.min(start + SHORTEST, text.length()));
    int end = start;
    for (int length : lengths.getOrDefault(first, Set.of())) {
      if (start + length <= text.length()
          && known.contains(text.substring(start, start + length))) {
        end = Math.max(end, start + length);
      }
    }
    return end;
  }

  private static String shown(String pair) {
    return pair.matches("userId=.*|error=could_not_connect_athlete_to_partner|[A-Za-z]+=")
        ? "$0"
        : "$1" + HIDDEN;
  }
}
