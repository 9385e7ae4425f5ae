package io.tredictkit.check.internal.browser.tab;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** The browsers' threads. There is always a free one, and none keeps the JVM alive. */
public final class Threads {
  public static final Executor POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "tredict-check-browser");
            thread.setDaemon(true);
            return thread;
          });

  private Threads() {}
}
