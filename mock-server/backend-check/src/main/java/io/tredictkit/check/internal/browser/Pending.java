package io.tredictkit.check.internal.browser;

import java.time.Duration;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The requests and programs that a browser is waiting for. The time that it needs for itself, which
 * is long on a busy machine, must not count against the backend.
 */
final class Pending {
  private final Map<Thread, Long> since = new ConcurrentHashMap<>();
  private volatile long lastEnd = System.nanoTime();

  void begin() {
    since.put(Thread.currentThread(), System.nanoTime());
  }

  void end() {
    lastEnd = System.nanoTime();
    since.remove(Thread.currentThread());
  }

  /** Zero if there is none. A script's request in the background keeps nobody waiting. */
  Duration longest() {
    return since.entrySet().stream()
        .filter(each -> each.getKey().getName().equals(Browser.THREAD))
        .map(each -> Duration.ofNanos(System.nanoTime() - each.getValue()))
        .max(Comparator.naturalOrder())
        .orElse(Duration.ZERO);
  }

  boolean noneFor(Duration length) {
    return since.isEmpty() && System.nanoTime() - lastEnd > length.toNanos();
  }
}
