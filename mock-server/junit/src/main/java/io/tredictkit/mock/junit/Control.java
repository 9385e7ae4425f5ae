package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The control API of one mock. Paths are below {@code /_mock}. */
final class Control {
  private static final int NO_CONTENT = 204;

  private final URI baseUrl;
  private final @Nullable String token;
  private volatile boolean closed;

  Control(URI baseUrl, @Nullable String token) {
    this.baseUrl = baseUrl;
    this.token = token;
  }

  /** Encodes a caller's text so that it stays one segment of a path. */
  static String segment(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  URI baseUrl() {
    return baseUrl;
  }

  Json send(String method, String path) {
    return exchange(method, path, null);
  }

  Json send(String method, String path, Json body) {
    return exchange(method, path, body.fields());
  }

  private Json exchange(String method, String path, @Nullable Map<String, Object> body) {
    if (closed) {
      // By now the port may be somebody else's.
      throw new IllegalStateException("The TredictMock at " + baseUrl + " is closed");
    }
    Map.Entry<?, ?> answer;
    try {
      Map<String, String> headers =
          token == null ? Map.of() : Map.of("Authorization", "Bearer " + token);
      answer =
          (Map.Entry<?, ?>)
              ServerJar.call("send", method, URI.create(baseUrl + "/_mock" + path), headers, body);
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof IOException cause) {
        throw new UncheckedIOException(
            "Cannot reach the Tredict mock at " + baseUrl + ": " + cause, cause);
      }
      throw e;
    }
    int status = (Integer) answer.getKey();
    if (status == NO_CONTENT) {
      return new Json();
    }
    Optional<Json> json =
        Optional.of((String) answer.getValue())
            .filter(text -> text.startsWith("{"))
            .map(Json::parse);
    if (status / 100 == 2 && json.isPresent()) {
      return json.get();
    }
    throw new MockException(
        status,
        json.flatMap(problem -> problem.optionalText("detail"))
            .orElse(
                baseUrl + " does not answer " + method + " /_mock" + path + " as the mock would"));
  }

  void close() {
    closed = true;
  }
}
