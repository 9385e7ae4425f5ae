package io.tredictkit.cli.output;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** A file that the command writes, whole or not at all. */
public final class OutputFile {
  private static final int MOST_LINKS = 10;

  private final Path file;

  public OutputFile(Path file) {
    this.file = file;
  }

  /** So that a report never replaces what it was made from, or another report. */
  public static void requireDifferent(@Nullable Path... files) {
    List<Path> given = Stream.of(files).filter(Objects::nonNull).toList();
    for (int i = 0; i < given.size(); i++) {
      for (Path other : given.subList(0, i)) {
        if (isSame(given.get(i), other)) {
          throw new Mistake(
              other + " is named twice, and would be overwritten. Choose another name");
        }
      }
    }
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notThereYet) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  public void delete() {
    try {
      Path target = target();
      if (Files.isRegularFile(target, NOFOLLOW_LINKS)) {
        Files.delete(target);
      }
    } catch (IOException e) {
      throw Mistake.cannot("delete", file, e);
    }
  }

  /** The file gets {@code time} as its own, where the file system allows that. */
  public void write(String text, Instant time) {
    try {
      Path target = target();
      if (Files.exists(target, NOFOLLOW_LINKS) && !Files.isRegularFile(target, NOFOLLOW_LINKS)) {
        // A pipe or a device cannot be replaced.
        Files.writeString(target, text, StandardOpenOption.APPEND);
        return;
      }
      Path part = target.resolveSibling(".tredict-" + UUID.randomUUID());
      try {
        Files.writeString(part, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
        var unused = part.toFile().setLastModified(Math.max(0, time.toEpochMilli()));
        Files.move(part, target, ATOMIC_MOVE);
      } finally {
        FileUtils.deleteQuietly(part.toFile());
      }
    } catch (IOException e) {
      throw Mistake.cannot("write", file, e);
    }
  }

  /** Follows a link, but not /dev/stdout, which leads to a file that the shell has open. */
  private Path target() throws IOException {
    Path target = file.toAbsolutePath();
    for (int i = 0;
        i < MOST_LINKS && Files.isSymbolicLink(target) && !target.startsWith("/dev");
        i++) {
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }
}
