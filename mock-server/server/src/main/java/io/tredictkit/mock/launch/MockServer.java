package io.tredictkit.mock.launch;

import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.sandbox.Sandboxes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.springframework.boot.web.server.servlet.context.ServletWebServerApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;

/**
 * A running mock. It uses Spring Boot's web server and no {@code SpringApplication}, which would
 * read the user's {@code application.properties} and {@code SERVER_PORT} and take over logging.
 */
public final class MockServer implements AutoCloseable {
  private final ServletWebServerApplicationContext context =
      new ServletWebServerApplicationContext();
  private final Delays delays = new Delays();
  private final ServerOptions options;
  private final Path tomcatFolder;

  private MockServer(ServerOptions options, Path tomcatFolder) {
    this.options = options;
    this.tomcatFolder = tomcatFolder;
  }

  /**
   * Returns once the server can answer. None of its threads keeps the JVM running.
   *
   * @throws IOException with a message for the user, if the port or a temporary folder is not to be
   *     had
   */
  public static MockServer start(Sandboxes sandboxes, ServerOptions options) throws IOException {
    MockServer server = new MockServer(options, temporaryFolder());
    try {
      TomcatSetup tomcat = new TomcatSetup(options, server.tomcatFolder, sandboxes);
      Wiring.register(server.context, tomcat, options, sandboxes, server.delays);
      server.context.refresh();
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
    int port = Objects.requireNonNull(context.getWebServer()).getPort();
    String scheme = options.tls() == null ? "http://" : "https://";
    return URI.create(scheme + options.address().reachable().onPort(port));
  }

  @Override
  public void close() {
    delays.close();
    context.close();
    try {
      FileSystemUtils.deleteRecursively(tomcatFolder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path temporaryFolder() throws IOException {
    try {
      return Files.createTempDirectory("tredict-mock-");
    } catch (IOException e) {
      throw new IOException("cannot make a temporary folder (" + e + ")", e);
    }
  }
}
