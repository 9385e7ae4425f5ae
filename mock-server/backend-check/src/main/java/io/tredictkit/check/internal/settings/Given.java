package io.tredictkit.check.internal.settings;

import io.tredictkit.check.internal.CannotRun;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A value as the user has typed it. No message repeats it, since it may hold a password.
 *
 * @param source the flag, or the file, line and key
 * @param folder what a relative path starts from
 */
record Given(String text, String source, Path folder) {
  private static final Duration LONGEST = Duration.ofHours(1);
  private static final Pattern DURATION =
      Pattern.compile("([0-9]{1,9}(?:\\.[0-9]{1,3})?) ?(ms|s|sec|seconds?|m|min|minutes?|h)");
  private static final Pattern REQUEST =
      Pattern.compile("(?is)(?:(GET|POST|PUT|PATCH|DELETE)\\s+)?(\\S*)\\s*(.*)");

  CannotRun mistake(String complaint) {
    return new CannotRun(source + " " + complaint);
  }

  boolean isFlag() {
    return source.matches("--[a-z-]+");
  }

  URI url() {
    return url(text.strip());
  }

  List<URI> urls() {
    return words().stream().map(this::url).toList();
  }

  /** A body alone means POST, as it does for curl. */
  Step.Request request(String usualMethod) {
    Matcher parts = REQUEST.matcher(text.strip());
    if (!parts.matches() || !parts.group(2).matches("(?i)(https?:/)?/.*")) {
      throw mistake("must be like http://localhost:3000/path or 'POST http://localhost:3000/path'");
    }
    String url = parts.group(2);
    String body = parts.group(3);
    url(url.replaceFirst("^/(?!/)", "http://host/").replace(Step.CUSTOMER, "customer"));
    String method = parts.group(1) != null ? parts.group(1) : body.isEmpty() ? usualMethod : "POST";
    if (!body.isEmpty() && (!method.matches("(?i)P.*") || !body.matches("(?s)\\{.*|.*=.*"))) {
      throw mistake("has text after its URL; only POST, PUT and PATCH take a body, like a=1&b=2");
    }
    return new Step.Request(method.toUpperCase(Locale.ROOT), url, body);
  }

  Duration duration(Duration shortest) {
    String typed = text.strip();
    Matcher brief = DURATION.matcher(typed);
    Duration length;
    try {
      length =
          brief.matches()
              ? Duration.ofMillis(
                  Math.round(Double.parseDouble(brief.group(1)) * millisOf(brief.group(2))))
              : typed.equals("0") ? Duration.ZERO : Duration.parse(typed);
    } catch (DateTimeException e) {
      throw mistake("must be a duration with its unit, like 500ms, 10s or 2m");
    }
    if (length.compareTo(shortest) < 0 || length.compareTo(LONGEST) > 0) {
      throw mistake("must be from " + shortest.toMillis() + "ms to 1h");
    }
    return length;
  }

  int port() {
    int port = text.strip().matches("[0-9]{1,5}") ? Integer.parseInt(text.strip()) : 0;
    if (port < 1 || port > 65_535) {
      throw mistake("must be a number from 1 to 65535");
    }
    return port;
  }

  long number() {
    if (!text.strip().matches("-?[0-9]{1,18}")) {
      throw mistake("must be a whole number of up to 18 digits");
    }
    return Long.parseLong(text.strip());
  }

  boolean isOn() {
    if (!text.strip().matches("(?i)true|false|yes|no|on|off")) {
      throw mistake("must be true or false");
    }
    return text.strip().matches("(?i)true|yes|on");
  }

  List<String> words() {
    return Stream.of(text.split("[,;\\s]+", -1)).filter(word -> !word.isEmpty()).toList();
  }

  /** The shell leaves a ~ alone after an equals sign and in quotes, so it is expanded here. */
  Path file() {
    try {
      Path file =
          text.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), text.substring(2))
              : folder.resolve(text);
      if (Files.isDirectory(file)) {
        throw mistake("must name a file, and not a folder");
      }
      return file;
    } catch (InvalidPathException e) {
      throw mistake("is not a path: " + e.getReason());
    }
  }

  private URI url(String typed) {
    try {
      URI url = new URI(typed);
      if (typed.matches("(?i)https?://.*")
          && url.getHost() != null
          && url.getUserInfo() == null
          && url.getPort() <= 65_535) {
        return url;
      }
    } catch (URISyntaxException e) {
      throw mistake("is not a valid URL: " + e.getReason());
    }
    throw mistake(
        "must be a URL like http://localhost:3000/path, with no user, and no _ in its host");
  }

  private static long millisOf(String unit) {
    return switch (unit.charAt(0)) {
      case 's' -> 1_000;
      case 'h' -> 3_600_000;
      default -> unit.equals("ms") ? 1 : 60_000;
    };
  }
}
