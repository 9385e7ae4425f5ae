package io.tredictkit.mock.launch;

import static java.util.Objects.requireNonNull;

import io.tredictkit.mock.partnerapi.Delays;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.web.FrontDoor;
import jakarta.servlet.ServletRegistration;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.web.server.WebServer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;

/**
 * A running mock. It uses Spring Boot's web server and no {@code SpringApplication}, which would
 * read the user's {@code application.properties} and {@code SERVER_PORT} and take over logging.
 */
public final class MockServer implements AutoCloseable {
  private final Delays delays = new Delays();
  private final ServerOptions options;
  private final Path tomcatFolder;
  private @Nullable WebServer tomcat;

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
    delays.close();
    if (tomcat != null) {
      finishAnswers(tomcat);
      tomcat.stop();
      tomcat.destroy();
    }
    try {
      FileSystemUtils.deleteRecursively(tomcatFolder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void listen(Sandboxes sandboxes) {
    // Both halves spend their time loading classes, so a second core shortens the start.
    CompletableFuture<FrontDoor> frontDoor =
        CompletableFuture.supplyAsync(
            () -> Wiring.frontDoor(sandboxes, options.access(), delays),
            task -> new Thread(task, "tredict-mock-wiring").start());
    tomcat =
        new TomcatSetup(options, tomcatFolder, sandboxes)
            .getWebServer(
                context -> {
                  ServletRegistration.Dynamic servlet =
                      context.addServlet("mock", frontDoor.join());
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

  private static Path temporaryFolder() throws IOException {
    try {
      return Files.createTempDirectory("tredict-mock-");
    } catch (IOException e) {
      throw new IOException("cannot make a temporary folder (" + e + ")", e);
    }
  }
}
