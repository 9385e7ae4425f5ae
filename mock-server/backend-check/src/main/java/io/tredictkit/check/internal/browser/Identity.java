package io.tredictkit.check.internal.browser;

import io.tredictkit.check.internal.browser.tab.Request;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a customer's requests carry beyond the browser's own cookies: what a program printed. */
final class Identity {
  private static final Pattern HEADER = Pattern.compile("([\\w-]+):\\s*([ -~]*)");
  private final Secrets secrets;
  private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Map<String, String> cookies = new LinkedHashMap<>();

  Identity(Secrets secrets) {
    this.secrets = secrets;
  }

  /** Ignores the lines that are no header. */
  synchronized void addHeaders(String output) {
    output
        .lines()
        .map(line -> HEADER.matcher(line.strip()))
        .filter(Matcher::matches)
        .forEach(header -> addHeader(header.group(1), header.group(2)));
  }

  /** From now on, the browser's own cookie of this name counts. */
  synchronized void backendHasSet(String header) {
    String pair = pairs(header).findFirst().orElse("");
    String name = nameOf(pair);
    secrets.add(pair.substring(pair.indexOf('=') + 1).replace("\"", ""));
    cookies.remove(name);
  }

  synchronized Request applyTo(Request request) {
    Map<String, String> more = new HashMap<>(headers);
    if (!cookies.isEmpty()) {
      Stream<String> stored =
          pairs(request.headers().getOrDefault("Cookie", ""))
              .filter(pair -> !cookies.containsKey(nameOf(pair)));
      more.put(
          "Cookie",
          Stream.concat(stored, cookies.values().stream()).collect(Collectors.joining("; ")));
    }
    return request.with(more);
  }

  private void addHeader(String name, String value) {
    Stream.of(value.split("[ ;=]", -1)).forEach(secrets::add);
    if (name.equalsIgnoreCase("Cookie")) {
      pairs(value).forEach(pair -> cookies.put(nameOf(pair), pair));
    } else if (name.equalsIgnoreCase("Set-Cookie")) {
      pairs(value).limit(1).forEach(pair -> cookies.put(nameOf(pair), pair));
    } else {
      headers.put(name, value);
    }
  }

  private static Stream<String> pairs(String header) {
    return Stream.of(header.split(";", -1)).map(String::strip).filter(pair -> !pair.isEmpty());
  }

  private static String nameOf(String pair) {
    return pair.split("=", 2)[0];
  }
}
