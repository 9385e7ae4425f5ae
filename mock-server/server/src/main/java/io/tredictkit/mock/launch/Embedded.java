package io.tredictkit.mock.launch;

import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.Access;
import java.io.Closeable;
import java.io.IOException;
import java.net.URI;
import java.time.InstantSource;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * What the JUnit kit calls by name, from another class loader, and so with the JDK's types only.
 */
public final class Embedded {
  private Embedded() {}

  /** Starts a server with no partner on a free port. Returns its address and a way to stop it. */
  public static Map.Entry<URI, Closeable> start(@Nullable Consumer<String> requestLog)
      throws IOException {
    ServerOptions options = ServerOptions.forTests(new Access.Local(), requestLog);
    MockServer server = MockServer.start(new Sandboxes(InstantSource.system()), options);
    return Map.entry(server.baseUrl(), server::close);
  }

  /** The kit borrows this jar's JSON library, since it may put none on the user's class path. */
  public static byte[] writeJson(Map<String, Object> object) {
    return JsonMapper.shared().writeValueAsBytes(object);
  }

  public static Map<?, ?> readJson(byte[] object) {
    return JsonMapper.shared().readValue(object, Map.class);
  }
}
