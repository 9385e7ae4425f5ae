package io.tredictkit.mock.launch.server;

import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.io.entity.PathEntity;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * What the JUnit kit calls by name, from another class loader, and so with the JDK's types only.
 */
public final class Embedded {
  private Embedded() {}

  /** Starts a server with no partner. Returns its address and a way to stop it. */
  public static Map.Entry<URI, Closeable> start(
      InetSocketAddress listenOn, @Nullable String token, @Nullable Consumer<String> requestLog)
      throws IOException {
    var address = new Address(listenOn.getHostString(), listenOn.getAddress(), listenOn.getPort());
    Access access = token == null ? new Access.Local() : new Access.Token(token, false);
    ServerOptions options = ServerOptions.forTests(address, access, requestLog);
    MockServer server = MockServer.start(new Sandboxes(InstantSource.system()), options);
    return Map.entry(server.baseUrl(), server::close);
  }

  /**
   * The kit borrows this jar's libraries, since it may put none on the user's class path. Returns
   * the status, with the body if that is a JSON object.
   *
   * @param body a map to be sent as JSON, or JSON already as a text or in a file
   */
  public static Map.Entry<Integer, Optional<Map<?, ?>>> send(
      String method, URI target, Map<String, String> headers, @Nullable Object body)
      throws IOException {
    // Beyond the longest wait for an athlete.
    HttpCall call = new HttpCall(Duration.ofSeconds(90), headers, null);
    HttpCall.Answer answer;
    if (body instanceof Path file) {
      answer = call.send(method, target, new PathEntity(file, ContentType.APPLICATION_JSON));
    } else if (body instanceof Map) {
      answer = call.send(method, target, JsonMapper.shared().writeValueAsString(body));
    } else {
      answer = call.send(method, target, body == null ? "" : body.toString());
    }
    Optional<String> object = Optional.of(answer.body()).filter(text -> text.startsWith("{"));
    return Map.entry(answer.status(), object.map(o -> JsonMapper.shared().readValue(o, Map.class)));
  }
}
