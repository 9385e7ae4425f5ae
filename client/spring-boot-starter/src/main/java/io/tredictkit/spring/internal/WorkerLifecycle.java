package io.tredictkit.spring.internal;

import io.tredictkit.links.TredictLinks;
import org.springframework.context.SmartLifecycle;

/** Starts the worker once every bean is ready, and stops it before the DataSource is closed. */
final class WorkerLifecycle implements SmartLifecycle {
  private final TredictLinks links;
  private final boolean wanted;
  private volatile boolean running;

  WorkerLifecycle(TredictLinks links, boolean wanted) {
    this.links = links;
    this.wanted = wanted;
  }

  @Override
  public void start() {
    if (wanted) {
      links.start();
    }
    running = true;
  }

  @Override
  public void stop() {
    links.close();
    running = false;
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
