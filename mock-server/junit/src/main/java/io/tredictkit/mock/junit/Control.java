package io.tredictkit.mock.junit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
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
    return send(method, path, new byte[0]);
  }

  Json send(String method, String path, Json body) {
    return send(method, path, body.toBytes());
  }

  private Json send(String method, String path, byte[] body) {
    if (closed) {
      // By now the port may be somebody else's.
      throw new IllegalStateException("The TredictMock at " + baseUrl + " is closed");
    }
    Exchange answer;
    try {
      answer = Exchange.send(method, URI.create(baseUrl + "/_mock" + path), token, body);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot reach the Tredict mock at " + baseUrl + ": " + e, e);
    }
    if (answer.status() == NO_CONTENT) {
      return new Json();
    }
    Optional<Json> json =
        answer.body().startsWith("{") ? Optional.of(Json.parse(answer.bytes())) : Optional.empty();
    if (answer.status() / 100 == 2 && json.isPresent()) {
      return json.get();
    }
    throw new MockException(
        answer.status(),
        json.flatMap(problem -> problem.optionalText("detail"))
            .orElse(
                baseUrl + " does not answer " + method + " /_mock" + path + " as the mock would"));
  }

  void close() {
    closed = true;
  }
}
