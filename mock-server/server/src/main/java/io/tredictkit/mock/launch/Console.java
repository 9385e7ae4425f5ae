package io.tredictkit.mock.launch;

import java.io.PrintStream;
import java.time.Duration;
import java.util.List;

/**
 * Standard output. Scripts wait for its first line, so a very early request's line is held back. A
 * thread of its own writes, so that no request waits for a pipe that nobody reads.
 */
final class Console implements AutoCloseable {
  private static final int MOST_WAITING_CHARACTERS = 1024 * 1024;
  private static final Duration LAST_WAIT = Duration.ofSeconds(1);

  private final PrintStream out;
  private final Thread writer = new Thread(this::write, "tredict-mock-console");
  private final StringBuilder waiting = new StringBuilder();
  private long leftOut;
  private boolean closed;

  Console(PrintStream out) {
    this.out = out;
    writer.setDaemon(true);
  }

  void ready(List<String> banner) {
    banner.forEach(out::println);
    writer.start();
  }

  synchronized void request(String line) {
    if (waiting.length() < MOST_WAITING_CHARACTERS) {
      waiting.append(line).append(System.lineSeparator());
      notifyAll();
    } else {
      leftOut++;
    }
  }

  /** Writes what is waiting, unless nobody reads it. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    try {
      writer.join(LAST_WAIT.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void write() {
    try {
      for (String lines = take(); !lines.isEmpty(); lines = take()) {
        out.print(lines);
        out.flush();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Empty once the console is closed and all is written. */
  private synchronized String take() throws InterruptedException {
    while (waiting.isEmpty() && !closed) {
      wait();
    }
    if (leftOut > 0) {
      waiting
          .append("Left out " + leftOut + " lines, because this output was not being read")
          .append(System.lineSeparator());
      leftOut = 0;
    }
    String lines = waiting.toString();
    waiting.setLength(0);
    return lines;
  }
}
