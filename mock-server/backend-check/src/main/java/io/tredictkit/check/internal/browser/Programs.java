package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.CannotRun;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Runs the user's programs for one customer. They print to files: a server that one starts in the
 * background would hold a pipe open, and die of it when the check ends.
 */
final class Programs implements AutoCloseable {
  /** How a program ended. Its complaint is the last line of its standard error. */
  record Ending(String name, int exitCode, String output, String complaint) {
    Ending orStop() {
      if (exitCode != 0) {
        throw new CannotRun(name + " ended with exit code " + exitCode, complaint);
      }
      return this;
    }
  }

  private static final int LONGEST_OUTPUT = 64 * 1024;
  private static final int LONGEST_COMPLAINTS = 16 * 1024 * 1024;

  private final Set<Process> running = new HashSet<>();
  private final String landingUrl;
  private boolean closed;

  Programs(String landingUrl) {
    this.landingUrl = landingUrl;
  }

  Ending run(List<String> command, Path folder, boolean keepOutput) throws InterruptedException {
    String name = "the program " + command.get(0);
    List<File> files = new ArrayList<>();
    try {
      File output = newFile(files);
      File errors = newFile(files);
      Process process =
          start(
              new ProcessBuilder(command)
                  .directory(folder.toFile())
                  .redirectOutput(keepOutput ? Redirect.to(output) : Redirect.DISCARD)
                  .redirectError(errors));
      try {
        process.getOutputStream().close();
        boolean ended = false;
        while (!ended) {
          ended = process.waitFor(50, TimeUnit.MILLISECONDS);
          if (output.length() > LONGEST_OUTPUT) {
            throw new CannotRun(name + " printed more than the limit of 64 KiB");
          }
          if (errors.length() > LONGEST_COMPLAINTS) {
            throw new CannotRun(name + " printed more errors than the limit of 16 MiB");
          }
        }
      } finally {
        end(process);
      }
      String complaint =
          endOf(errors).strip().lines().reduce((first, last) -> last).map(": "::concat).orElse("");
      return new Ending(name, process.exitValue(), endOf(output), complaint);
    } catch (IOException e) {
      throw new CannotRun("cannot run " + name + ": " + e.getMessage());
    } finally {
      files.forEach(File::delete);
    }
  }

  synchronized boolean isOneRunning() {
    return !running.isEmpty();
  }

  /** Ends the programs that are still running, and all that they have started. */
  @Override
  public synchronized void close() {
    closed = true;
    List.copyOf(running).forEach(this::end);
  }

  private synchronized Process start(ProcessBuilder command)
      throws IOException, InterruptedException {
    if (closed) {
      throw new InterruptedException();
    }
    command.environment().put("TREDICT_LANDING_URL", landingUrl);
    Process process = command.start();
    running.add(process);
    return process;
  }

  private synchronized void end(Process process) {
    running.remove(process);
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private static File newFile(List<File> files) throws IOException {
    File file = Files.createTempFile("tredict-check-", ".txt").toFile();
    files.add(file);
    return file;
  }

  private static String endOf(File file) throws IOException {
    try (InputStream text = Files.newInputStream(file.toPath())) {
      text.skipNBytes(Math.max(0, file.length() - LONGEST_OUTPUT));
      return new String(text.readNBytes(LONGEST_OUTPUT), UTF_8);
    }
  }
}
