package io.tredictkit.mock.launch.server;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.clock.Alarms;
import jakarta.servlet.ServletRegistration;
import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.server.WebServer;
import org.springframework.core.NestedExceptionUtils;

/**
 * A running mock. It starts Spring Boot's web server and its {@link WebContext} side by side, and
 * no {@code SpringApplication}, which would read the user's {@code application.properties} and
 * {@code SERVER_PORT} and take over logging.
 */
public final class MockServer implements AutoCloseable {
  /** The user agent whose successful requests are left out of the log. */
  public static final String HEALTH_CHECK_AGENT = "tredict-mock-health-check";

  private final Connections connections = new Connections(Runtime.getRuntime().maxMemory());
  private final Delays delays;
  private final Alarms alarms;
  private final ServerOptions options;
  private final FrontDoor frontDoor;
  private @Nullable WebServer tomcat;

  private MockServer(Sandboxes sandboxes, ServerOptions options) {
    this.delays = new Delays(sandboxes.borrowMemory(), connections::channelOf);
    this.frontDoor = new FrontDoor(sandboxes, options.access(), delays, connections);
    this.alarms = sandboxes.alarms();
    this.options = options;
  }

  /**
   * Returns once the server can answer. None of its threads keeps the JVM running.
   *
   * @throws IOException with a message for the user, if the port is not to be had
   */
  public static MockServer start(Sandboxes sandboxes, ServerOptions options) throws IOException {
    MockServer server = new MockServer(sandboxes, options);
    try {
      server.listen(sandboxes);
      return server;
    } catch (RuntimeException e) {
      server.close();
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
    String scheme = options.tls() == null ? "http://" : "https://";
    int port = requireNonNull(tomcat).getPort();
    return URI.create(scheme + options.address().reachable().onPort(port));
  }

  @Override
  public void close() {
    frontDoor.awaitStart();
    delays.close();
    alarms.close();
    if (tomcat != null) {
      finishAnswers(tomcat);
      tomcat.stop();
      tomcat.destroy();
    }
    frontDoor.closeContext();
  }

  private void listen(Sandboxes sandboxes) {
    tomcat =
        new TomcatSetup(options, connections, sandboxes)
            .getWebServer(
                context -> {
                  ServletRegistration.Dynamic servlet = context.addServlet("mock", frontDoor);
                  servlet.setLoadOnStartup(1);
                  servlet.setAsyncSupported(true);
                  servlet.addMapping("/");
                });
    tomcat.start();
  }

  /** Takes no more requests, and waits for those under way, but no longer than the grace. */
  private void finishAnswers(WebServer server) {
    CountDownLatch idle = new CountDownLatch(1);
    server.shutDownGracefully(result -> idle.countDown());
    try {
      boolean unused = idle.await(options.grace().toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
