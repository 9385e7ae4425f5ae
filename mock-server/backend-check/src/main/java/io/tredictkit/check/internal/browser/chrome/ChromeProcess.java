package io.tredictkit.check.internal.browser.chrome;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tredictkit.check.internal.CannotRun;
import io.tredictkit.check.internal.browser.tab.Threads;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The browser's process and its throwaway profile. Both end with the JVM at the latest. */
final class ChromeProcess implements AutoCloseable {
  private static final Pattern LISTENING = Pattern.compile("DevTools listening on (ws://\\S+)");
  private static final int SECONDS_TO_START = 60;
  private static final int SECONDS_TO_END = 5;
  private static final String NO_PREFETCH = "{\"net\": {\"network_prediction_options\": 2}}";

  private final Path program;
  private final Thread hook = new Thread(this::end, "tredict-check-browser-end");
  private @Nullable Path profile;
  private @Nullable Process process;
  private boolean ended;

  ChromeProcess(Path program) {
    this.program = program;
  }

  /** Returns the address of its DevTools. */
  URI start(List<String> servers) {
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      try {
        return awaitAddress(launch(servers, List.of()));
      } catch (IOException e) {
        // There is no sandbox for root, nor in most containers. The pages are the user's own.
        if (!String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("sandbox")) {
          throw e;
        }
        return awaitAddress(launch(servers, List.of("--no-sandbox")));
      }
    } catch (IOException e) {
      close();
      String last = String.valueOf(e.getMessage()).lines().reduce("", (first, next) -> next);
      throw new CannotRun(
          "cannot start the browser %s (%s); name Chrome, Chromium or Edge with --browser"
              .formatted(program, last));
    }
  }

  @Override
  public void close() {
    end();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is ending already.
    }
  }

  private synchronized Process launch(List<String> servers, List<String> more) throws IOException {
    if (ended) {
      throw new IOException("the check is ending");
    }
    if (profile == null) {
      profile = Files.createTempDirectory("tredict-check-");
      Files.writeString(
          Files.createDirectory(profile.resolve("Default")).resolve("Preferences"), NO_PREFETCH);
    }
    var command = new ProcessBuilder(program.toString()).redirectErrorStream(true);
    command.command().addAll(Switches.of(profile, servers));
    command.command().addAll(more);
    // It keeps some files outside its profile.
    for (String folder : List.of("XDG_CONFIG_HOME", "XDG_CACHE_HOME")) {
      command.environment().put(folder, profile.toString());
    }
    process = command.start();
    return process;
  }

  /** If there is none, the exception has what the program printed. */
  private static URI awaitAddress(Process started) throws IOException {
    var address = new CompletableFuture<URI>();
    Threads.POOL.execute(() -> read(started, address));
    try {
      return address.get(SECONDS_TO_START, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(requireNonNull(e.getCause()).getMessage(), e);
    } catch (TimeoutException e) {
      throw new IOException("it was not ready after " + SECONDS_TO_START + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }

  private static void read(Process started, CompletableFuture<URI> address) {
    var printed = new StringBuilder("it ended at once");
    try (BufferedReader lines = started.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        Matcher listening = LISTENING.matcher(line);
        if (listening.find()) {
          address.complete(URI.create(listening.group(1)));
        } else if (!address.isDone() && !line.isBlank() && printed.length() < 64 * 1024) {
          printed.append('\n').append(line);
        }
      }
    } catch (IOException e) {
      // The process has been ended.
    }
    address.completeExceptionally(new IOException(printed.toString()));
  }

  private synchronized void end() {
    ended = true;
    if (process != null) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().completeOnTimeout(process, SECONDS_TO_END, TimeUnit.SECONDS).join();
    }
    if (profile != null) {
      deleteSocketOf(profile);
    }
    // A child that is still dying may hold a file, or write one more.
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS_TO_END);
    while (profile != null && Files.exists(profile) && System.nanoTime() < end) {
      delete(profile.toFile());
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
    }
  }

  /** On Linux and macOS it has a temporary folder of its own, to which the profile links. */
  private static void deleteSocketOf(Path profile) {
    try {
      Path socket = Files.readSymbolicLink(profile.resolve("SingletonSocket"));
      Files.delete(socket);
      Files.delete(socket.resolveSibling("SingletonCookie"));
      Files.delete(socket.getParent());
    } catch (IOException e) {
      // There is none.
    }
  }

  private static void delete(File file) {
    File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    Stream.ofNullable(inside).flatMap(Stream::of).forEach(ChromeProcess::delete);
    file.delete();
  }
}
