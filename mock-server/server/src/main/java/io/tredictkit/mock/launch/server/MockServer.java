package io.tredictkit.mock.launch.server;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.sandbox.Sandboxes;
import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** A running {@link MockApplication}. */
public final class MockServer implements AutoCloseable {
  /** The user agent whose successful requests are left out of the log. */
  public static final String HEALTH_CHECK_AGENT = "tredict-mock-health-check";

  private final ConfigurableApplicationContext context;
  private final URI baseUrl;

  private MockServer(ConfigurableApplicationContext context, ServerOptions options) {
    this.context = context;
    int port = requireNonNull(((WebServerApplicationContext) context).getWebServer()).getPort();
    String scheme = options.tls() == null ? "http://" : "https://";
    baseUrl = URI.create(scheme + options.address().reachable().onPort(port));
  }

  /**
   * Returns once the server can answer. None of its threads keeps the JVM running.
   *
   * @throws IOException with a message for the user, if the port is not to be had
   */
  public static MockServer start(Sandboxes sandboxes, ServerOptions options) throws IOException {
    try {
      return new MockServer(MockApplication.run(sandboxes, options), options);
    } catch (RuntimeException e) {
      if (NestedExceptionUtils.getRootCause(e) instanceof SocketException cause) {
        throw new IOException(
            "cannot listen on %s (%s); try another --port or --host"
                .formatted(options.address(), cause.getMessage()),
            e);
      }
      throw e;
    }
  }

  public URI baseUrl() {
    return baseUrl;
  }

  @Override
  public void close() {
    context.close();
  }
}
