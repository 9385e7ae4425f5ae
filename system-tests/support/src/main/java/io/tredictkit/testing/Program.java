package io.tredictkit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A child process, which is stopped when the test is done with it. */
public final class Program implements AutoCloseable {
  public record Ending(int exitCode, String output, String errors) {
    /** For a mock that did not start. */
    public void assertRefused(int expected, String... causes) {
      assertThat(exitCode).as(errors).isEqualTo(expected);
      assertThat(output).isEmpty();
      assertThat(errors).contains(causes).hasLineCount(1);
    }
  }

  private final Path errors = Files.createTempFile("tredict-test-", ".txt");
  private final Process process;
  private final BufferedReader output;

  public Program(ProcessBuilder command) throws IOException {
    process = command.redirectError(errors.toFile()).start();
    output = process.inputReader(UTF_8);
  }

  public static Ending run(ProcessBuilder command) throws IOException, InterruptedException {
    try (var program = new Program(command)) {
      return program.awaitEnd();
    }
  }

  /** For a mock: checks its first line, and returns the address in it. */
  public URI awaitReady() throws IOException {
    String line = readLine();
    assertThat(line).matches("Tredict mock ready at https?://127\\.0\\.0\\.1:[1-9][0-9]*");
    return URI.create(line.substring(line.indexOf("http")));
  }

  public String readLine() throws IOException {
    String line = output.readLine();
    assertThat(line).as("a line; standard error has: %s", Files.readString(errors)).isNotNull();
    return line;
  }

  /** Skips lines up to the first one that is wanted, and returns that. */
  public String awaitLine(Predicate<String> wanted) throws IOException {
    var skipped = new StringBuilder();
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (wanted.test(line)) {
        return line;
      }
      skipped.append(line).append('\n');
    }
    throw new AssertionError("The program ended after:\n" + skipped + Files.readString(errors));
  }

  public void type(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  public Ending awaitEnd() throws IOException, InterruptedException {
    String rest = output.lines().collect(Collectors.joining("\n"));
    return new Ending(process.waitFor(), rest, Files.readString(errors));
  }

  /** Sends SIGTERM through the handle, because Process.destroy() would also close the output. */
  public Ending stop() throws IOException, InterruptedException {
    process.toHandle().destroy();
    return awaitEnd();
  }

  /** SIGKILL: the program gets no chance to finish anything. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  public long pid() {
    return process.pid();
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    process.onExit().join();
    Files.delete(errors);
  }
}
