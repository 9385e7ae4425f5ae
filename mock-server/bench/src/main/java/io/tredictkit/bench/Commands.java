package io.tredictkit.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs short-lived programs. */
final class Commands {
  private Commands() {}

  /** Returns the groups of what {@code wanted} finds in the command's output, as numbers. */
  static List<Long> numbers(String wanted, String... command) throws IOException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output;
    try (InputStream printed = process.getInputStream()) {
      output = new String(printed.readAllBytes(), UTF_8);
    }
    Matcher found = Pattern.compile(wanted).matcher(output);
    if (process.onExit().join().exitValue() != 0 || !found.find()) {
      throw new IOException(command[0] + " failed: " + output.strip());
    }
    return IntStream.rangeClosed(1, found.groupCount())
        .mapToObj(group -> Long.valueOf(found.group(group)))
        .toList();
  }
}
