package io.tredictkit.mock.launch;

import io.tredictkit.mock.launch.server.MockServer;
import io.tredictkit.mock.launch.server.ServerOptions;
import io.tredictkit.mock.launch.settings.Address;
import io.tredictkit.mock.launch.settings.Flags;
import io.tredictkit.mock.launch.settings.Mistake;
import io.tredictkit.mock.launch.settings.Pem;
import io.tredictkit.mock.launch.settings.Settings;
import io.tredictkit.mock.launch.settings.TextFile;
import io.tredictkit.mock.sandbox.Sandboxes;
import io.tredictkit.mock.sandbox.input.Refusal;
import io.tredictkit.mock.store.SqliteStore;
import io.tredictkit.mock.web.Printable;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** The command line. It exits with 2 for a user's mistake, and with 1 if the mock cannot run. */
public final class Main {
  /** Within the ten seconds that a container engine waits before it kills. */
  private static final Duration GRACE = Duration.ofSeconds(5);

  private Main() {}

  public static void main(String[] args) throws InterruptedException {
    try {
      Flags flags = Flags.parse(args, System.getenv());
      if (flags.printHelp()) {
        return;
      }
      if (flags.asksForHealthCheck()) {
        HealthCheck.run(Address.of(flags).reachable(), Pem.certificates(flags));
        return;
      }
      start(Settings.of(flags));
      HeapWatch.start();
    } catch (Mistake e) {
      exit(2, e.getMessage());
    } catch (IOException | Refusal e) {
      exit(1, e.getMessage());
    } catch (OutOfMemoryError e) {
      exit(1, "the config file or the stored state does not fit the heap; raise -Xmx");
    }
    // Until a signal ends the JVM.
    Thread.currentThread().join();
  }

  /** Returns the address of a mock that runs until the JVM ends. */
  static URI start(Settings settings) throws IOException {
    Console console = new Console(System.out);
    ServerOptions options =
        new ServerOptions(
            settings.address(),
            settings.tls(),
            settings.access(),
            settings.quiet() ? null : console::request,
            GRACE);
    // The newest is closed first, so the server has answered before its store goes.
    Deque<AutoCloseable> running = new ConcurrentLinkedDeque<>();
    running.push(console);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(running), "tredict-mock-stop"));

    Sandboxes sandboxes;
    if (settings.dataDir() == null) {
      sandboxes = new Sandboxes(InstantSource.system());
      sandboxes.start(List.of(), settings.partners());
    } else {
      SqliteStore.Opened opened = open(settings.dataDir());
      running.push(opened.store());
      sandboxes = new Sandboxes(InstantSource.system(), opened.store());
      sandboxes.start(opened.sandboxes(), settings.partners());
    }
    MockServer server = MockServer.start(sandboxes, options);
    running.push(server);
    console.ready(Banner.of(settings, sandboxes, server.baseUrl()));
    return server.baseUrl();
  }

  private static SqliteStore.Opened open(Path directory) throws IOException {
    try {
      return SqliteStore.open(directory);
    } catch (IOException e) {
      throw new IOException(
          "cannot use the data directory " + directory + ": " + TextFile.causeOf(e), e);
    }
  }

  private static void stop(Deque<AutoCloseable> running) {
    for (AutoCloseable part : running) {
      try {
        part.close();
      } catch (Exception e) {
        complain("while stopping: " + e.getMessage());
      }
    }
  }

  private static void exit(int status, @Nullable String message) {
    complain(message);
    System.exit(status);
  }

  private static void complain(@Nullable String message) {
    System.err.println("Tredict mock: " + Printable.line(String.valueOf(message)));
  }
}
