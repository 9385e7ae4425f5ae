package io.tredictkit.check.internal.browser;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tredictkit.check.internal.CannotRun;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Runs the user's programs for one customer, and reads the header lines that they print. */
final class HeaderProgram implements AutoCloseable {
  private static final int LONGEST_OUTPUT = 64 * 1024;
  private static final Pattern HEADER = Pattern.compile("([\\w-]+):\\s*([ -~]*)");

  private @Nullable Process running;
  private boolean closed;

  List<Map.Entry<String, String>> run(List<String> command, Path folder)
      throws InterruptedException {
    String name = "the program " + command.get(0);
    try {
      Process process = start(new ProcessBuilder(command).directory(folder.toFile()));
      process.getOutputStream().close();
      CompletableFuture<String> errors =
          CompletableFuture.supplyAsync(
              () -> lastLine(process), task -> Browser.daemon(task).start());
      byte[] output = process.getInputStream().readNBytes(LONGEST_OUTPUT + 1);
      if (output.length > LONGEST_OUTPUT) {
        throw new CannotRun(name + " printed more than the limit of 64 KiB");
      }
      if (process.waitFor() != 0) {
        throw new CannotRun(name + " ended with exit code " + process.exitValue(), errors.join());
      }
      return headers(name, new String(output, UTF_8).lines().map(String::strip).toList());
    } catch (IOException e) {
      throw new CannotRun("cannot run " + name + ": " + e.getMessage());
    }
  }

  /** Ends a program that is still running, and all that it has started. */
  @Override
  public synchronized void close() {
    closed = true;
    if (running != null) {
      List<ProcessHandle> descendants = running.descendants().toList();
      running.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }

  private synchronized Process start(ProcessBuilder command)
      throws IOException, InterruptedException {
    if (closed) {
      throw new InterruptedException();
    }
    running = command.start();
    return running;
  }

  private static List<Map.Entry<String, String>> headers(String name, List<String> lines) {
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher header = HEADER.matcher(lines.get(i));
      if (header.matches()) {
        headers.add(Map.entry(header.group(1), header.group(2)));
      } else if (!lines.get(i).isEmpty()) {
        throw new CannotRun(
            "line " + (i + 1) + " of what " + name + " printed is no header like \"Cookie: a=b\"");
      }
    }
    return headers;
  }

  private static String lastLine(Process process) {
    try (InputStream errors = process.getErrorStream()) {
      String start = new String(errors.readNBytes(LONGEST_OUTPUT), UTF_8);
      errors.transferTo(OutputStream.nullOutputStream());
      return start.strip().lines().reduce((first, last) -> last).map(": "::concat).orElse("");
    } catch (IOException e) {
      return "";
    }
  }
}
