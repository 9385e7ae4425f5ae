package io.tredictkit.mock.launch;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.tredictkit.mock.launch.server.LibraryLog;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;

/**
 * Ends the process when its heap is full. A JVM would go on collecting garbage, answer nobody and
 * ignore SIGTERM. The JDK's own means do not serve: a jar cannot give itself {@code
 * -XX:+ExitOnOutOfMemoryError}, and a memory pool needs free heap to send its notification.
 */
final class HeapWatch {
  private static final int RESERVE_BYTES = 256 * 1024;

  // Made now, since there will be no room then.
  private final byte[] line =
      ("Tredict mock: the heap is full; start it with a larger -Xmx" + System.lineSeparator())
          .getBytes(US_ASCII);
  private final Runtime runtime = Runtime.getRuntime();

  private HeapWatch() {}

  static void start() {
    HeapWatch watch = new HeapWatch();
    // The thread that dies of it may be one that Tomcat cannot do without.
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> {
          if (e instanceof OutOfMemoryError) {
            watch.exit();
          }
          new LibraryLog().error("The thread " + thread.getName() + " has ended", e);
        });
    Thread thread = new Thread(watch::watch, "tredict-mock-heap");
    thread.setDaemon(true);
    thread.start();
  }

  /** The JVM clears a soft reference before it runs out of memory, and now and then otherwise. */
  private void watch() {
    ReferenceQueue<byte[]> cleared = new ReferenceQueue<>();
    try {
      do {
        var reserve = new SoftReference<>(new byte[RESERVE_BYTES], cleared);
        try {
          cleared.remove();
        } finally {
          Reference.reachabilityFence(reserve);
        }
        if (isNearlyFull()) {
          runtime.gc();
        }
      } while (!isNearlyFull());
      exit();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private boolean isNearlyFull() {
    return runtime.totalMemory() - runtime.freeMemory() > runtime.maxMemory() / 20 * 19;
  }

  /** Without shutdown hooks, which need memory. What was stored survives this as it does a kill. */
  private synchronized void exit() {
    System.err.write(line, 0, line.length);
    runtime.halt(1);
  }
}
