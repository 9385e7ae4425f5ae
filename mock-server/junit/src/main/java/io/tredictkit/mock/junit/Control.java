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
  private static final int NOT_FOUND = 404;

  private final URI baseUrl;
  private final Map<String, String> headers;
  private volatile boolean closed;

  Control(URI baseUrl, @Nullable String token) {
    this.baseUrl = baseUrl;
    this.headers = token == null ? Map.of() : Map.of("Authorization", "Bearer " + token);
  }

  /** Encodes a caller's text so that it stays one segment of a path. */
  static String segment(String text) {
    return URLEncoder.encode(text, UTF_8).replace("+", "%20");
  }

  URI baseUrl() {
    return baseUrl;
  }

  Json send(String method, String path) {
    return send(method, path, null);
  }

  /** The body is a {@link Json}, or JSON already, as a text or in the file of a path. */
  Json send(String method, String path, @Nullable Object body) {
    if (closed) {
      // By now the port may be somebody else's.
      throw new IllegalStateException("The TredictMock at " + baseUrl + " is closed");
    }
    Map.Entry<?, ?> answer;
    try {
      URI target = URI.create(baseUrl + "/_mock" + path);
      Object fields = body instanceof Json object ? object.fields() : body;
      answer = (Map.Entry<?, ?>) ServerJar.call("send", method, target, headers, fields);
    } catch (IllegalStateException e) {
      if (e.getCause() instanceof IOException cause) {
        throw new UncheckedIOException(
            "Cannot reach the Tredict mock at " + baseUrl + ": " + cause, cause);
      }
      throw e;
    }
    int status = (Integer) answer.getKey();
    Optional<Json> json = ((Optional<?>) answer.getValue()).map(Json::new);
    if (status == NO_CONTENT || (status / 100 == 2 && json.isPresent())) {
      return json.orElseGet(Json::new);
    }
    throw new MockException(
        status,
        json.flatMap(problem -> problem.optionalText("detail"))
            .orElse(
                baseUrl + " does not answer " + method + " /_mock" + path + " as the mock would"));
  }

  void deleteIfThere(String path) {
    try {
      send("DELETE", path);
    } catch (MockException e) {
      if (e.status() != NOT_FOUND) {
        throw e;
      }
    }
  }

  void close() {
    closed = true;
  }
}
