package io.tredictkit.mock.launch;

import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.sandbox.Sandboxes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
  private final Path tomcatFolder;

  private MockServer(Path tomcatFolder) {
    this.tomcatFolder = tomcatFolder;
  }

  /**
   * Returns once the server can answer. None of its threads keeps the JVM running.
   *
   * @param requestLog receives one line for each request
   * @throws IOException with a message for the user, if the port or a temporary folder is not to be
   *     had
   */
  public static MockServer start(
      Sandboxes sandboxes, int port, @Nullable Consumer<String> requestLog) throws IOException {
    MockServer server = new MockServer(temporaryFolder());
    try {
      TomcatSetup tomcat = new TomcatSetup(port, server.tomcatFolder, sandboxes, requestLog);
      Wiring.register(server.context, tomcat, sandboxes, server.delays);
      server.context.refresh();
      return server;
    } catch (RuntimeException e) {
      server.close();
      if (NestedExceptionUtils.getRootCause(e) instanceof BindException cause) {
        throw new IOException(
            "cannot listen on port " + port + " (" + cause.getMessage() + "); try another --port",
            e);
      }
      throw e;
    }
  }

  public URI baseUrl() {
    int port = Objects.requireNonNull(context.getWebServer()).getPort();
    return URI.create("http://" + TomcatSetup.ADDRESS + ":" + port);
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
