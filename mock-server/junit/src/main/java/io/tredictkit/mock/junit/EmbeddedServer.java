package io.tredictkit.mock.junit;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A server in this JVM. It is started and stopped from a thread group of its own, which all its
 * threads inherit. So the caller's thread stays as it is, and a stop knows whom to wait for.
 */
final class EmbeddedServer {
  private static final String LOG_PROPERTY = "tredict.mock.log";
  private static final long LONGEST_WAIT_MILLIS = 5_000;

  private final ThreadGroup threads = new ThreadGroup("tredict-mock");
  private final Map.Entry<?, ?> running;

  EmbeddedServer(InetSocketAddress address, @Nullable String token) {
    Consumer<String> log =
        Boolean.getBoolean(LOG_PROPERTY)
            ? line -> System.out.println("Tredict mock: " + line)
            : null;
    try {
      running = (Map.Entry<?, ?>) inOwnThread(() -> ServerJar.call("start", address, token, log));
    } catch (IllegalStateException e) {
      throw e.getCause() instanceof IOException cause
          ? new UncheckedIOException(cause.getMessage(), cause)
          : e;
    }
  }

  URI baseUrl() {
    return (URI) running.getKey();
  }

  void stop() {
    inOwnThread(
        () -> {
          try {
            ((Closeable) running.getValue()).close();
            return true;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    Thread[] ending = new Thread[threads.activeCount()];
    try {
      for (int i = threads.enumerate(ending) - 1; i >= 0; i--) {
        ending[i].join(LONGEST_WAIT_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Object inOwnThread(Supplier<Object> work) {
    ClassLoader loader = ServerJar.loader();
    try {
      return CompletableFuture.supplyAsync(
              work,
              task -> {
                Thread thread = new Thread(threads, task, "tredict-mock-main", 0, false);
                thread.setContextClassLoader(loader);
                thread.setDaemon(true);
                thread.start();
              })
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
