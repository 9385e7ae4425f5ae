package io.tredictkit.cli.output;

import io.tredictkit.client.BulkProgress;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** The bar of a removal. In a log it is a line now and then. */
public final class Progress implements BulkProgress, AutoCloseable {
  private static final int WIDTH = 78;

  private final Terminal terminal;
  private final ProgressBar bar;
  private String logged = "";

  @SuppressWarnings("SystemConsoleNull") // The cure needs Java 22.
  public Progress(int total, Terminal terminal) {
    this(total, terminal, System.console() != null);
  }

  Progress(int total, Terminal terminal, boolean watched) {
    this.terminal = terminal;
    bar =
        new ProgressBarBuilder()
            .setTaskName("Removing")
            .setInitialMax(total)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(watched ? 200 : 10_000)
            .setConsumer(
                new DelegatingProgressBarConsumer(watched ? terminal::progress : this::log, WIDTH))
            .build();
  }

  /** The library draws its last state twice. */
  private synchronized void log(String line) {
    if (!line.equals(logged)) {
      terminal.note(line);
    }
    logged = line;
  }

  @Override
  public void advanced(int done, int total) {
    bar.stepTo(done);
  }

  @Override
  public void close() {
    bar.close();
    terminal.endProgress();
  }
}
